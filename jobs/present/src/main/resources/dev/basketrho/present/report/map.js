// Draws the map of the assortment. The dots are on a canvas, as there are too many for SVG.
/* exported drawMap */

/**
 * Returns a function that shows the map with a visit's marks.
 *
 * @param {ProductSet[]} groups
 * @param {Map<Product, Dot>} dotOf
 * @returns {Assortment["chart"]}
 */
function drawMap(groups, dotOf) {
  const MOST_LABELS = 70;
  const LINE = 16;
  const dots = [...dotOf.values()];
  /** @type {{marks: Marks, visit: Visit} | undefined} */
  let shown;
  /** @type {ReturnType<typeof zoomable> | undefined} */
  let zoom;
  /** @param {Product[]} members */
  const dotsOf = (members) => members.flatMap((product) => dotOf.get(product) ?? []);

  /** Where a group is densest. Its mean could fall between two islands. @param {ProductSet} group */
  function heartOf(group) {
    const some = dotsOf(group.members.slice(0, 60));
    return d3.least(some, (dot) => d3.sum(some, (other) => Math.sqrt(Math.hypot(dot.x - other.x, dot.y - other.y))));
  }
  const hearts = groups.flatMap((group) => heartOf(group) ?? []);

  /**
   * @param {Svg} svg
   * @param {number} width
   * @param {number} height
   */
  function drawInto(svg, width, height) {
    if (!shown) return;
    const { marks, visit } = shown;
    const ratio = window.devicePixelRatio || 1;
    const canvas = element("canvas", { width: width * ratio, height: height * ratio });
    byId("map").prepend(canvas);
    const context = contextOf(canvas);
    const font = getComputedStyle(canvas).fontFamily;
    const wholeX = d3.scaleLinear([0, 1], [20, width - 20]);
    const wholeY = d3.scaleLinear([0, 1], [20, height - 20]);
    const finder = d3.quadtree(dots, (dot) => wholeX(dot.x), (dot) => wholeY(dot.y));
    const named = dotsOf(marks.named);
    const lit = marks.lit && new Set([...named, ...dotsOf(marks.lit)]);
    let transform = d3.zoomIdentity;
    /** @param {Dot} dot */
    const at = (dot) => transform.apply([wholeX(dot.x), wholeY(dot.y)]);
    /** @param {Dot} dot */
    const isInView = (dot) => { const [x, y] = at(dot); return x > 0 && x < width && y > 0 && y < height; };
    /** @param {Dot} dot */
    const isLit = (dot) => !lit || lit.has(dot);

    /**
     * @param {Dot} dot
     * @param {number} radius
     * @param {number} alpha
     */
    function paintDot(dot, radius, alpha) {
      context.fillStyle = dot.group.colour;
      context.globalAlpha = alpha;
      context.beginPath();
      context.arc(...at(dot), radius, 0, 2 * Math.PI);
      context.fill();
    }

    /** @param {Dot[]} visible */
    function paint(visible) {
      context.setTransform(ratio, 0, 0, ratio, 0, 0);
      context.clearRect(0, 0, width, height);
      const radius = Math.max(1.3, Math.min(5, 90 / Math.sqrt(visible.length)));
      visible.filter((dot) => !isLit(dot)).forEach((dot) => paintDot(dot, radius, 0.18));
      visible.filter(isLit).forEach((dot) => paintDot(dot, radius, named.length ? 0.45 : 0.7));
      for (const dot of named) {
        paintDot(dot, dot === named[0] ? 8 : 5, 1);
        context.stroke();
      }
    }

    /** Labels are placed in order. One that would cover another is left out, unless it must show: then it moves, and gets a line to its dot. @param {MapLabel[]} candidates */
    function label(candidates) {
      /** @type {{x: number, y: number, half: number}[]} */
      const boxes = [];
      svg.html("");
      const lines = svg.append("g").attr("stroke", COLOURS.soft);
      for (const { dot, text, style, colour, mustShow } of candidates) {
        if (boxes.length === MOST_LABELS) break;
        const short = shorten(text, mustShow ? 44 : 30);
        context.font = `${style ? 400 : 600} 12px ${font}`;
        const half = context.measureText(short).width / 2 + 4;
        const [dotX, dotY] = at(dot);
        const x = Math.max(half, Math.min(width - half, dotX));
        const first = Math.max(12, Math.min(height - 6, dotY - (mustShow ? 12 : 7)));
        const y = d3.range(mustShow ? 24 : 1).map((step) => first + (step % 2 ? step + 3 : -step) * (LINE + 1) / 2)
          .find((place) => place >= 12 && place < height && boxes.every((box) => Math.abs(box.x - x) > box.half + half || Math.abs(box.y - place) > LINE));
        if (y === undefined) continue;
        boxes.push({ x, y, half });
        if (y !== first && !colour) lines.append("line").attr("x1", dotX).attr("y1", dotY).attr("x2", x).attr("y2", y - 4);
        svg.append("text").attr("class", `halo ${style ?? ""}`).attr("x", x).attr("y", y).attr("text-anchor", "middle").style("fill", () => colour ?? null).text(short);
      }
    }

    /** @param {import("d3").ZoomTransform} zoomed */
    function draw(zoomed) {
      transform = zoomed;
      const visible = dots.filter(isInView);
      paint(visible);
      const ofGroup = (/** @type {Dot} */ dot, /** @type {boolean} */ mustShow) => ({ dot, text: dot.group.name, colour: dot.group.colour, mustShow });
      const inMarkedGroup = [...hearts.filter(isInView), ...visible].find((dot) => dot.group === marks.group);
      const others = visible.filter((dot) => isLit(dot) && !named.includes(dot));
      const mostOthers = named.length ? 12 : lit || others.length < 700 ? 700 : 0;
      label([
        ...named.filter(isInView).map((dot) => ({ dot, text: dot.product.title, style: dot === named[0] ? undefined : "plain", mustShow: true })),
        ...(inMarkedGroup ? [ofGroup(inMarkedGroup, true)] : []),
        ...hearts.filter((dot) => dot.group !== marks.group && isInView(dot)).map((dot) => ofGroup(dot, false)),
        ...others.slice(0, mostOthers).map((dot) => ({ dot, text: dot.product.title, style: named.length ? "faint" : "plain" })),
      ]);
    }

    /** Zooms to these dots. The outermost of many may stay out of view. @param {Dot[]} some */
    function zoomTo(some) {
      const trim = some.length > 20 ? 0.08 : 0;
      const [left = 0, right = 0] = [trim, 1 - trim].map((share) => wholeX(d3.quantile(some, share, (dot) => dot.x) ?? 0));
      const [top = 0, bottom = 0] = [trim, 1 - trim].map((share) => wholeY(d3.quantile(some, share, (dot) => dot.y) ?? 0));
      const closest = Math.max(6, Math.sqrt(dots.length) / 4);
      zoom?.to(Math.min(closest, 0.7 * width / (right - left + 1), 0.7 * height / (bottom - top + 1)), (left + right) / 2, (top + bottom) / 2);
    }

    const pointedAt = (/** @type {MouseEvent} */ event, /** @type {number} */ reach) => finder.find(...transform.invert(d3.pointer(event)), reach / transform.k);
    svg.on("pointermove pointerleave", (/** @type {PointerEvent} */ event) => {
      const dot = event.type === "pointermove" && event.pointerType === "mouse" && pointedAt(event, 12);
      showTooltip(event, dot ? `${dot.product.title} · ${dot.group.name}` : "");
    }).on("click", (/** @type {PointerEvent} */ event) => {
      const dot = pointedAt(event, 22);
      if (dot) navigate(addressOf("assortment", "product", dot.product.id));
    });
    zoom = zoomable(svg, width, height, 200, visit, draw);
    zoom.restoreOr(() => (lit?.size ? zoomTo(named.length ? named : [...lit]) : zoom?.reset()));
  }

  const redraw = chart("map", (width) => Math.min(560, Math.max(width, 400)), drawInto);
  d3.select("#map-in").on("click", () => zoom?.by(2));
  d3.select("#map-out").on("click", () => zoom?.by(0.5));
  d3.select("#map-reset").on("click", () => (shown?.marks.lit ? navigate("#assortment") : zoom?.reset()));
  return (marks, visit) => {
    shown = { marks, visit };
    redraw();
  };
}
