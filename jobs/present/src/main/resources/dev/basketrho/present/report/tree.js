// The dendrogram. Only what is in view and at least a pixel apart is drawn, so any size stays quick.
if (data.tree) {
  const MOST_CARDS = 60;
  const ROW_HEIGHT = 20;
  const [leaves, merges, shelf, firstCut] = data.tree;
  const n = leaves.length;
  const nodes = leaves.map((product) => ({ product: products[product], height: 0 }));
  shelf.forEach((leaf, place) => Object.assign(nodes[leaf], { from: place, to: place + 1, at: place + 0.5 }));
  for (const [left, right, height] of merges) {
    const children = d3.sort([nodes[left], nodes[right]], (child) => child.from);
    nodes.push({ children, height, rank: nodes.length, from: children[0].from, to: children[1].to, at: (children[0].at + children[1].at) / 2 });
  }
  const root = nodes.at(-1);
  const shelved = shelf.map((leaf) => nodes[leaf].product);
  const heightOfCut = (k) => (k === 1 ? root.height * 1.02 : (nodes[2 * n - k].height + nodes[2 * n - k - 1].height) / 2);
  const describe = (node) => (node.name ??= nameCluster(shelved.slice(node.from, node.to)));
  let clusters = [];
  let view;

  function cut(wanted) {
    const k = Math.max(1, Math.min(n, Math.round(wanted) || 1));
    clusters = [];
    for (const stack = [root]; stack.length; ) {
      const node = stack.pop();
      if (node.children && node.rank >= 2 * n - k) stack.push(node.children[1], node.children[0]);
      else clusters.push({ node, colour: palette[clusters.length % palette.length], number: clusters.length + 1 });
    }
    d3.selectAll("#cut, #cut-number").property("value", k);
    drawCards();
    view?.draw();
  }

  function drawCards() {
    const size = ({ node }) => node.to - node.from;
    const shown = d3.sort(d3.sort(clusters, (cluster) => -size(cluster)).slice(0, MOST_CARDS), (cluster) => cluster.number);
    const cards = d3.select("#cluster-list").html("").selectAll("li").data(shown).join("li").style("border-left-color", (cluster) => cluster.colour);
    cards.append("b").append("a").attr("href", "#clusters").text((cluster) => `${cluster.number}. ${describe(cluster.node)}`)
      .on("click", (_, cluster) => view.zoomTo(cluster.node));
    cards.append("small").text((cluster) =>
      plural(size(cluster), "product"));
    d3.select("#cluster-note").text(clusters.length > MOST_CARDS ? `These are the ${MOST_CARDS} largest of ${count(clusters.length)} clusters.` : "");
  }

  /** The path of a branch, down to the nodes at which `stop` holds. */
  function branchPath(top, x, y, height, stop) {
    const parts = [];
    for (const stack = [top]; stack.length; ) {
      const node = stack.pop();
      if (!node.children || stop(node) || y(node.to) < 0 || y(node.from) > height) continue;
      if (y(node.to) - y(node.from) < 2) {
        parts.push(`M${x(node.height)},${y(node.at)}H${x(0)}`);
      } else {
        const [first, second] = node.children;
        parts.push(`M${x(first.height)},${y(first.at)}H${x(node.height)}V${y(second.at)}H${x(second.height)}`);
        stack.push(first, second);
      }
    }
    return parts.join("");
  }

  function createView(svg, width, height) {
    const labelWidth = Math.min(360, width * 0.55);
    const letters = Math.floor((labelWidth - 22) / 7.2);
    const x = d3.scaleLinear([0, root.height * 1.04 || 1], [width - labelWidth, 10]);
    const wholeY = d3.scaleLinear([0, n], [10, height - 10]);
    const layer = svg.append("g");
    const cutLine = svg.append("g").attr("class", "cut-line");
    cutLine.append("line").attr("y2", height).attr("stroke", "transparent").attr("stroke-width", 22);
    cutLine.append("line").attr("y2", height).attr("stroke", colours.ink).attr("stroke-dasharray", "5 4");
    let y = wholeY;

    const label = (at, text) => layer.append("text").attr("x", x(0) + 16).attr("y", at).attr("dy", "0.35em").text(shorten(text, letters));

    function draw() {
      layer.html("");
      const roots = new Set(clusters.map((cluster) => cluster.node));
      const closeUp = y(1) - y(0) >= 12;
      layer.append("path").attr("d", branchPath(root, x, y, height, (node) => roots.has(node))).attr("fill", "none").attr("stroke", colours.soft);
      for (const { node, colour, number } of clusters) {
        const [top, bottom] = [Math.max(0, y(node.from)), Math.min(height, y(node.to))];
        if (bottom - top < 0.3) continue;
        layer.append("path").attr("d", branchPath(node, x, y, height, () => false)).attr("fill", "none").attr("stroke", colour);
        layer.append("rect").attr("x", x(0) + 4).attr("y", top).attr("width", 6).attr("height", Math.max(0.3, bottom - top - 1)).attr("fill", colour);
        if (!closeUp && bottom - top >= 11) label((top + bottom) / 2, `${number}. ${describe(node)}`).style("fill", colour).attr("font-weight", 600);
      }
      for (let place = Math.max(0, Math.floor(y.invert(0))); closeUp && place < Math.min(n, y.invert(height)); place++) {
        label(y(place + 0.5), shelved[place].title).attr("data-product", shelved[place].id);
      }
      cutLine.attr("transform", `translate(${x(heightOfCut(clusters.length))},0)`);
    }

    const closest = Math.max(1, (n * ROW_HEIGHT) / height);
    const frame = [[0, 0], [width, height]];
    const zoom = d3.zoom().extent(frame).translateExtent(frame).scaleExtent([1, closest]).filter(takesGesture(svg))
      .on("zoom", ({ transform }) => {
        y = transform.rescaleY(wholeY);
        draw();
      });
    svg.call(zoom);
    cutLine.call(d3.drag().on("drag", (event) => cut(1 + merges.filter((merge) => merge[2] > x.invert(event.x)).length)));

    function zoomTo(node) {
      svg.call(zoom.scaleTo, n / (node.to - node.from)).call(zoom.translateTo, width / 2, wholeY((node.from + node.to) / 2));
    }

    return { draw, zoomTo, zoomBy: (factor) => svg.call(zoom.scaleBy, factor) };
  }

  reveal("clusters");
  d3.select("#cut").attr("max", Math.min(n, Math.max(100, 2 * firstCut))).on("input", (event) => cut(event.target.valueAsNumber));
  d3.select("#cut-number").attr("max", n).on("change", (event) => cut(event.target.valueAsNumber));
  d3.select("#zoom-in").on("click", () => view.zoomBy(2));
  d3.select("#zoom-out").on("click", () => view.zoomBy(0.5));
  d3.select("#zoom-reset").on("click", () => view.zoomTo(root));
  cut(firstCut);
  chart("tree", () => Math.min(620, 20 + n * ROW_HEIGHT), (svg, width, height) => {
    view = createView(svg, width, height);
    view.draw();
  });
}
