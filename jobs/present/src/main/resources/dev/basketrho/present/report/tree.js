// The dendrogram, and the clusters at its cut. Only what is in view and at least a pixel apart is drawn, so any size stays quick.
/** @param {TreeData} data */
function drawTree([leaves, merges, order, firstCut]) {
  const ROW_HEIGHT = 20;
  const n = leaves.length;
  /** @type {TreeNode[]} */
  const nodes = d3.sort(order.map((leaf, place) => ({ number: leaf, height: 0, from: place, to: place + 1, at: place + 0.5 })), (leaf) => leaf.number);
  for (const [left, right, height] of merges) {
    const [one, other] = [itemAt(nodes, left), itemAt(nodes, right)];
    const [upper, lower] = one.from < other.from ? [one, other] : [other, one];
    nodes.push({ children: [upper, lower], height, number: nodes.length, from: upper.from, to: lower.to, at: (upper.at + lower.at) / 2 });
  }
  const root = itemAt(nodes, nodes.length - 1);
  const inOrder = order.map((leaf) => productAt(itemAt(leaves, leaf)));
  /** @param {number} k */
  const heightOfCut = (k) => (k === 1 ? root.height * 1.02 : (itemAt(nodes, 2 * n - k).height + itemAt(nodes, 2 * n - k - 1).height) / 2);
  /** @param {TreeNode} node */
  const membersOf = (node) => d3.sort(inOrder.slice(node.from, node.to), (product) => product.number);
  /** @param {Cluster} cluster */
  const nameOf = ({ node, number }) => `${number}. ${node.name ??= nameCluster(membersOf(node))}`;
  /** @type {Cluster[]} */
  let clusters = [];
  /** @type {Cluster | undefined} */
  let opened;
  /** @type {Visit} */
  let visit;
  /** @type {ReturnType<typeof createView> | undefined} */
  let view;

  /** @param {number} wanted */
  function clustersAt(wanted) {
    const k = Math.max(1, Math.min(n, Math.round(wanted) || 1));
    /** @type {Cluster[]} */
    const found = [];
    const stack = [root];
    for (let node = stack.pop(); node; node = stack.pop()) {
      if (node.children && node.number >= 2 * n - k) stack.push(node.children[1], node.children[0]);
      else found.push({ node, colour: colourAt(found.length), number: found.length + 1, address: addressOf("clusters", k, found.length + 1) });
    }
    return found;
  }

  /**
   * Lists the clusters of an address, after the products of the one that it opens.
   *
   * @param {Element} content
   * @param {string[]} parts
   */
  function render(content, [k, number]) {
    const all = clustersAt(Number(k ?? firstCut));
    if (number) {
      const cluster = all[Number(number) - 1];
      if (!cluster) throw new NotFound();
      add(content, "h2", { "data-start": "" }, `Cluster ${nameOf(cluster)}`);
      addMembers(content, membersOf(cluster.node), `cluster-${cluster.number}-of-${all.length}`);
    }
    add(content, "h2", {}, plural(all.length, "cluster"));
    addSetCards(content, all, (cluster) => ({ ...cluster, name: nameOf(cluster), members: membersOf(cluster.node) }));
  }

  /**
   * @param {number} k
   * @param {number} number of the cluster to zoom to, or 0 for none
   */
  function setCut(k, number = 0) {
    clusters = clustersAt(k);
    opened = clusters[number - 1];
    d3.selectAll("#cut, #cut-number").property("value", clusters.length);
  }

  /** @param {number} k */
  function moveCut(k) {
    setCut(k);
    visit.content.replaceChildren();
    render(visit.content, [String(clusters.length)]);
    view?.draw();
  }

  /** Browsers limit how often an address may be replaced, so it waits for the end of a drag. */
  const recordCut = () => replaceAddress(addressOf("clusters", clusters.length));

  /**
   * The path of a branch, down to the nodes at which `stop` holds.
   *
   * @param {TreeNode} top
   * @param {Scale} x
   * @param {Scale} y
   * @param {number} height
   * @param {(node: TreeNode) => boolean} stop
   */
  function branchPath(top, x, y, height, stop) {
    const parts = [];
    const stack = [top];
    for (let node = stack.pop(); node; node = stack.pop()) {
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

  /**
   * @param {Svg} svg
   * @param {number} width
   * @param {number} height
   */
  function createView(svg, width, height) {
    const labelWidth = Math.min(360, width * 0.55);
    const letters = Math.floor((labelWidth - 22) / 7.2);
    const x = d3.scaleLinear([0, root.height * 1.04 || 1], [width - labelWidth, 10]);
    const wholeY = d3.scaleLinear([0, n], [10, height - 10]);
    const layer = svg.append("g");
    const cutLine = svg.append("g").attr("class", "cut-line");
    cutLine.append("line").attr("y2", height).attr("stroke", "transparent").attr("stroke-width", 22);
    cutLine.append("line").attr("y2", height).attr("stroke", COLOURS.ink).attr("stroke-dasharray", "5 4");
    let y = wholeY;

    /**
     * The lists below the chart have the same links for the keyboard.
     *
     * @param {number} at
     * @param {string} text
     * @param {string} address
     */
    const label = (at, text, address) => layer.append("a").attr("href", address).attr("tabindex", -1)
      .append("text").attr("x", x(0) + 16).attr("y", at).attr("dy", "0.35em").text(shorten(text, letters));

    function draw() {
      layer.html("");
      const roots = new Set(clusters.map((cluster) => cluster.node));
      const closeUp = y(1) - y(0) >= 12;
      layer.append("path").attr("d", branchPath(root, x, y, height, (node) => roots.has(node))).attr("fill", "none").attr("stroke", COLOURS.soft);
      for (const cluster of clusters) {
        const { node, colour } = cluster;
        const [top, bottom] = [Math.max(0, y(node.from)), Math.min(height, y(node.to))];
        if (bottom - top < 0.3) continue;
        layer.append("path").attr("d", branchPath(node, x, y, height, () => false)).attr("fill", "none").attr("stroke", colour);
        layer.append("rect").attr("x", x(0) + 4).attr("y", top).attr("width", 6).attr("height", Math.max(0.3, bottom - top - 1)).attr("fill", colour);
        if (!closeUp && bottom - top >= 11) label((top + bottom) / 2, nameOf(cluster), cluster.address).style("fill", colour).attr("font-weight", 600);
      }
      for (let place = Math.max(0, Math.floor(y.invert(0))); closeUp && place < Math.min(n, y.invert(height)); place++) {
        label(y(place + 0.5), itemAt(inOrder, place).title, addressOf("product", itemAt(inOrder, place).id));
      }
      cutLine.attr("transform", `translate(${x(heightOfCut(clusters.length))},0)`);
    }

    const zoom = zoomable(svg, width, height, Math.max(1, (n * ROW_HEIGHT) / height), visit, (transform) => {
      y = transform.rescaleY(wholeY);
      draw();
    });
    const drag = /** @type {import("d3").DragBehavior<SVGGElement, unknown, unknown>} */ (d3.drag());
    cutLine.call(drag.on("drag", (/** @type {{x: number}} */ event) => moveCut(1 + merges.filter((merge) => merge[2] > x.invert(event.x)).length)).on("end", recordCut));
    const { from, to } = opened?.node ?? root;
    zoom.restoreOr(() => zoom.to(n / (to - from), width / 2, wholeY((from + to) / 2)));
    return { draw, zoom };
  }

  const slider = /** @type {HTMLInputElement} */ (byId("cut"));
  const field = /** @type {HTMLInputElement} */ (byId("cut-number"));
  d3.select(slider).attr("max", Math.min(n, Math.max(100, 2 * firstCut))).on("input", () => moveCut(slider.valueAsNumber)).on("change", recordCut);
  d3.select(field).attr("max", n).on("change", () => { moveCut(field.valueAsNumber); recordCut(); });
  d3.select("#zoom-in").on("click", () => view?.zoom.by(2));
  d3.select("#zoom-out").on("click", () => view?.zoom.by(0.5));
  d3.select("#zoom-reset").on("click", () => view?.zoom.reset());
  const redraw = chart("tree", () => Math.min(560, 20 + n * ROW_HEIGHT), (svg, width, height) => { view = createView(svg, width, height); });
  return {
    render,
    /**
     * @param {string[]} parts
     * @param {Visit} newVisit
     */
    show([k, number], newVisit) {
      visit = newVisit;
      setCut(Number(k ?? firstCut), Number(number ?? 0));
      redraw();
    },
  };
}

{
  /** @type {ReturnType<typeof drawTree> | undefined} */
  let tree;
  views.set("clusters", {
    async render(content, parts) {
      const [data] = await Promise.all([/** @type {Promise<TreeData>} */ (dataOf("tree")), loadProducts()]);
      (tree ??= drawTree(data)).render(content, parts);
    },
    show: (parts, visit) => tree?.show(parts, visit),
  });
}
