// What the charts share.
/* exported COLOURS, chartView, chart, caption, drawAxes, contextOf, showTooltip, zoomable */

const COLOURS = { teal: "#0f6e6e", amber: "#b85c12", ink: "#1f2a2e", soft: "#8a9598" };

/**
 * Registers a view whose chart is drawn from one block of data, when the view is first opened.
 *
 * @template {keyof ChartBlocks} B
 * @param {string} id
 * @param {B} block
 * @param {(data: ChartBlocks[B]) => void} setUp
 */
function chartView(id, block, setUp) {
  /** @type {Promise<void> | undefined} */
  let ready;
  views.set(id, { render: () => (ready ??= Promise.all([dataOf(block), loadProducts()]).then(([data]) => setUp(/** @type {ChartBlocks[B]} */ (data)))) });
}

/**
 * Draws into an element whenever it is in view with a new width. Returns a function that draws it again.
 *
 * @param {string} id
 * @param {(width: number) => number} heightFor
 * @param {(svg: Svg, width: number, height: number) => void} draw
 */
function chart(id, heightFor, draw) {
  const box = byId(id);
  let drawnWidth = 0;
  const drawIfResized = () => {
    const width = box.clientWidth;
    if (width > 0 && width !== drawnWidth) {
      drawnWidth = width;
      const height = heightFor(width);
      box.style.minHeight = `${height}px`;
      box.replaceChildren();
      draw(d3.select(box).append("svg").attr("viewBox", [0, 0, width, height]).attr("role", "img")
        .attr("aria-label", box.closest(".view")?.querySelector("h1")?.textContent ?? ""), width, height);
      box.style.minHeight = "";
    }
  };
  window.addEventListener("resize", drawIfResized);
  document.addEventListener("viewshown", drawIfResized);
  return () => { drawnWidth = 0; drawIfResized(); };
}

/**
 * Lets a chart be zoomed and moved. The zoom is kept with the entry of the browser's history, so it outlasts a resize and a visit elsewhere.
 *
 * @param {Svg} svg
 * @param {number} width
 * @param {number} height
 * @param {number} closest the largest scale
 * @param {Visit} visit
 * @param {(transform: import("d3").ZoomTransform) => void} draw
 */
function zoomable(svg, width, height, closest, visit, draw) {
  /** @type {[[number, number], [number, number]]} */
  const frame = [[0, 0], [width, height]];
  // A plain scroll, or one finger on the whole picture, is left to scroll the page.
  const takesGesture = (/** @type {WheelEvent | MouseEvent | TouchEvent} */ event) =>
    (event.type === "wheel" ? event.ctrlKey : !("touches" in event) || event.touches.length > 1 || (visit.zoom?.scale ?? 1) > 1);
  const zoom = /** @type {import("d3").ZoomBehavior<SVGSVGElement, unknown>} */ (d3.zoom())
    .extent(frame).translateExtent(frame).scaleExtent([1, closest]).filter(takesGesture)
    .on("zoom", (/** @type {{transform: import("d3").ZoomTransform}} */ { transform }) => {
      visit.zoom = { scale: transform.k, x: transform.x / width, y: transform.y / height };
      draw(transform);
    });
  svg.call(zoom).attr("tabindex", 0).on("keydown", (/** @type {KeyboardEvent} */ event) => {
    const [x, y] = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key] ?? [];
    const scale = visit.zoom?.scale ?? 1;
    if (x === undefined || y === undefined || scale === 1 || event.altKey) return;
    event.preventDefault();
    zoom.translateBy(svg, (80 * x) / scale, (80 * y) / scale);
  });
  return {
    /** @param {() => void} start zooms as a new visit begins */
    restoreOr(start) {
      const kept = visit.zoom;
      if (kept) zoom.transform(svg, d3.zoomIdentity.translate(kept.x * width, kept.y * height).scale(kept.scale));
      else start();
    },
    /**
     * @param {number} scale
     * @param {number} x
     * @param {number} y
     */
    to(scale, x, y) {
      zoom.scaleTo(svg, scale);
      zoom.translateTo(svg, x, y);
    },
    /** @param {number} factor */
    by: (factor) => zoom.scaleBy(svg, factor),
    reset: () => zoom.transform(svg, d3.zoomIdentity),
  };
}

/**
 * @param {string} id
 * @param {string} text
 */
function caption(id, text) {
  byId(id).nextElementSibling?.replaceChildren(text);
}

/**
 * @param {Svg} svg
 * @param {Scale} x
 * @param {Scale} y
 * @param {string} xTitle
 * @param {string} yTitle
 */
function drawAxes(svg, x, y, xTitle, yTitle) {
  const [left = 0, right = 0] = x.range();
  const [bottom = 0, top = 0] = y.range();
  svg.append("g").attr("class", "axis").attr("transform", `translate(0,${bottom})`)
    .call(d3.axisBottom(x).ticks((right - left) / 90).tickSize(top - bottom).tickPadding(8));
  svg.append("g").attr("class", "axis").attr("transform", `translate(${left},0)`)
    .call(d3.axisLeft(y).ticks(5).tickSize(left - right).tickPadding(8));
  svg.append("text").attr("class", "axis-title").attr("x", (left + right) / 2).attr("y", bottom + 40).attr("text-anchor", "middle").text(xTitle);
  svg.append("text").attr("class", "axis-title").attr("x", 12).attr("y", top - 14).text(yTitle);
}

/** @param {HTMLCanvasElement} canvas */
function contextOf(canvas) {
  const context = canvas.getContext("2d");
  if (!context) throw new Error("The browser cannot draw on a canvas.");
  return context;
}

/**
 * @param {MouseEvent} event
 * @param {string} text
 */
function showTooltip(event, text) {
  const tooltip = byId("tooltip");
  tooltip.hidden = !text;
  tooltip.textContent = text;
  tooltip.style.left = `${Math.max(0, Math.min(event.clientX + 14, window.innerWidth - 300))}px`;
  tooltip.style.top = `${event.clientY + 14}px`;
}
