// The map of the assortment, and the cards of its groups. The dots are on a canvas, as there are too many for SVG.
if (data.map) {
  const CARDS_AT_FIRST = 12;
  const MOST_LABELS = 70;
  const [names, placed] = data.map;
  const groups = names.map((name, index) => ({ name, number: index + 1, colour: palette[index % palette.length], dots: [] }));
  const dots = d3.sort(placed.map(([product, group, x, y]) => ({ product: products[product], group: groups[group], x: x / 1e4, y: y / 1e4 })),
    (dot) => -dot.product.baskets);
  dots.forEach((dot) => dot.group.dots.push(dot));
  const find = searchAmong(dots.map((dot) => dot.product));
  let marked = null;
  let view;

  /** Where a group is densest. Its mean could fall between two islands. */
  function heartOf(members) {
    const some = members.slice(0, 60);
    return d3.least(some, (dot) => d3.sum(some, (other) => Math.sqrt(Math.hypot(dot.x - other.x, dot.y - other.y))));
  }
  groups.forEach((group) => { group.heart = heartOf(group.dots); });

  function createView(svg, width, height) {
    const ratio = window.devicePixelRatio || 1;
    const canvas = d3.select("#map").insert("canvas", "svg").attr("width", width * ratio).attr("height", height * ratio).node();
    const context = canvas.getContext("2d");
    const wholeX = d3.scaleLinear([0, 1], [20, width - 20]);
    const wholeY = d3.scaleLinear([0, 1], [20, height - 20]);
    const finder = d3.quadtree(dots, (dot) => wholeX(dot.x), (dot) => wholeY(dot.y));
    let transform = d3.zoomIdentity;
    const at = (dot) => transform.apply([wholeX(dot.x), wholeY(dot.y)]);
    const isInView = (dot) => { const [x, y] = at(dot); return x > 0 && x < width && y > 0 && y < height; };
    const isLit = (dot) => !marked || marked.has(dot);

    function paint(visible) {
      context.setTransform(ratio, 0, 0, ratio, 0, 0);
      context.clearRect(0, 0, width, height);
      const radius = Math.max(1.3, Math.min(5, 90 / Math.sqrt(visible.length)));
      for (const dot of [...visible.filter((each) => !isLit(each)), ...visible.filter(isLit)]) {
        context.fillStyle = isLit(dot) ? dot.group.colour : "#d9dcda";
        context.globalAlpha = marked ? 1 : 0.65;
        context.beginPath();
        context.arc(...at(dot), marked?.has(dot) ? radius + 1 : radius, 0, 2 * Math.PI);
        context.fill();
      }
    }

    /** Labels are placed in order, and one that would cover another is left out. */
    function label(candidates) {
      const boxes = [];
      const font = getComputedStyle(canvas).fontFamily;
      svg.html("");
      for (const { dot, text, isGroup } of candidates) {
        const short = shorten(text, 30);
        context.font = `${isGroup ? 600 : 400} 12px ${font}`;
        const half = context.measureText(short).width / 2 + 4;
        const x = Math.max(half, Math.min(width - half, at(dot)[0]));
        const y = Math.max(12, at(dot)[1] - 7);
        if (boxes.length < MOST_LABELS && boxes.every((box) => Math.abs(box.x - x) > box.half + half || Math.abs(box.y - y) > 16)) {
          boxes.push({ x, y, half });
          svg.append("text").attr("class", isGroup ? "halo" : "halo plain").attr("x", x).attr("y", y).attr("text-anchor", "middle")
            .style("fill", isGroup ? dot.group.colour : null).text(short);
        }
      }
    }

    function draw() {
      const visible = dots.filter(isInView);
      const lit = visible.filter(isLit);
      paint(visible);
      const ofGroups = marked ? [] : groups.filter((group) => isInView(group.heart)).map((group) => ({ dot: group.heart, text: group.name, isGroup: true }));
      label([...ofGroups, ...(marked || lit.length < 700 ? lit.slice(0, 700) : []).map((dot) => ({ dot, text: dot.product.title }))]);
    }

    const frame = [[0, 0], [width, height]];
    const zoom = d3.zoom().extent(frame).translateExtent(frame).scaleExtent([1, 200]).filter(takesGesture(svg))
      .on("zoom", (event) => { transform = event.transform; draw(); });
    const pointedAt = (event) => finder.find(...transform.invert(d3.pointer(event)), 12 / transform.k);
    svg.call(zoom).on("pointermove pointerleave", (event) => {
      const dot = event.type === "pointermove" && pointedAt(event);
      showTooltip(event, dot ? `${dot.product.title} · ${dot.group.name}` : "");
    }).on("click", (event) => {
      const dot = pointedAt(event);
      if (dot) document.dispatchEvent(new CustomEvent("choose-product", { detail: dot.product }));
    });

    /** Frames all but the strays. */
    function zoomTo(some) {
      const trim = some.length > 20 ? 0.08 : 0;
      const [left, right] = [trim, 1 - trim].map((share) => wholeX(d3.quantile(some, share, (dot) => dot.x)));
      const [top, bottom] = [trim, 1 - trim].map((share) => wholeY(d3.quantile(some, share, (dot) => dot.y)));
      svg.call(zoom.scaleTo, Math.min(25, 0.7 * width / (right - left + 1), 0.7 * height / (bottom - top + 1)))
        .call(zoom.translateTo, (left + right) / 2, (top + bottom) / 2);
    }
    return { draw, zoomTo, zoomBy: (factor) => svg.call(zoom.scaleBy, factor), reset: () => svg.call(zoom.transform, d3.zoomIdentity) };
  }

  function mark(some) {
    marked = some && new Set(some);
    d3.select("#map-found").text(some ? plural(some.length, "product") : "");
    if (some?.length) view.zoomTo(some);
    else view.reset();
  }

  function drawCards(limit) {
    const cards = d3.select("#group-list").html("").selectAll("li").data(groups.slice(0, limit)).join("li").style("border-left-color", (group) => group.colour);
    cards.append("b").append("a").attr("href", "#assortment").text((group) => group.name).on("click", (_, group) => mark(group.dots));
    cards.append("small").text((group) => `${plural(group.dots.length, "product")}, such as ${group.dots.slice(0, 2).map((dot) => dot.product.title).join(" · ")}`);
    d3.select("#group-more").property("hidden", groups.length <= limit).text(`Show all ${groups.length} groups`);
  }

  reveal("assortment");
  d3.select("#map-search").on("input", (event) => {
    const found = new Set(find(event.target.value));
    mark(fold(event.target.value) ? dots.filter((dot) => found.has(dot.product)) : null);
  });
  d3.select("#map-in").on("click", () => view.zoomBy(2));
  d3.select("#map-out").on("click", () => view.zoomBy(0.5));
  d3.select("#map-reset").on("click", () => { d3.select("#map-search").property("value", ""); mark(null); });
  d3.select("#group-more").on("click", () => drawCards(Infinity));
  drawCards(CARDS_AT_FIRST);
  chart("map", (width) => Math.min(680, Math.max(width, 420)), (svg, width, height) => { view = createView(svg, width, height); view.draw(); });
}
