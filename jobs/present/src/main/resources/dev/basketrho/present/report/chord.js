// The chord diagram of closest products. Many subcategories are rolled up into categories, which open one at a time.
chartView("shelving", "flows", ([level, flows]) => {
  const MOST_ARCS = 24;
  const MOST_ARROWS = 40;
  const OTHERS = "All others";
  const labels = new Set(flows.flatMap((flow) => [flow.from, flow.to]));
  const parents = new Map(products.map((product) => [product[level], product.category || product[level]]));
  /** @param {string} label */
  const parentOf = (label) => parents.get(label) ?? label;
  const categories = d3.sort(new Set([...labels].map(parentOf)));
  const rollsUp = labels.size > MOST_ARCS && categories.length > 1 && categories.length < labels.size;
  /** @type {string | null} */
  let opened = null;

  /** The flows in view, between arcs. An open category shows its own subcategories' flows, and where they lead. @param {number} most */
  function inView(most) {
    /** @param {string} label */
    const arcOf = (label) => (rollsUp && parentOf(label) !== opened ? parentOf(label) : label);
    const own = flows.filter((flow) => opened === null || parentOf(flow.from) === opened)
      .map((flow) => ({ from: arcOf(flow.from), to: arcOf(flow.to), products: flow.products }));
    const sizes = d3.rollup(own.flatMap((flow) => [flow.from, flow.to].map((arc) => ({ arc, size: flow.products }))), (ends) => d3.sum(ends, (end) => end.size), (end) => end.arc);
    const largest = d3.sort(sizes.keys(), (arc) => -(sizes.get(arc) ?? 0)).slice(0, sizes.size > most ? most - 1 : most);
    const arcs = d3.sort(largest, (arc) => parentOf(arc) !== opened, parentOf, (arc) => arc);
    if (sizes.size > most) arcs.push(OTHERS);
    /** @param {string} arc */
    const place = (arc) => (largest.includes(arc) ? arcs.indexOf(arc) : arcs.length - 1);
    const sums = d3.rollup(own, (same) => d3.sum(same, (flow) => flow.products), (flow) => place(flow.from), (flow) => place(flow.to));
    const matrix = arcs.map((_, from) => arcs.map((_, to) => sums.get(from)?.get(to) ?? 0));
    return { arcs, matrix };
  }

  /**
   * @param {Svg} svg
   * @param {number} width
   * @param {number} height
   */
  function draw(svg, width, height) {
    const narrow = width < 560;
    const { arcs, matrix } = inView(narrow ? 14 : MOST_ARCS);
    const radius = Math.min(width, height) / 2 - (narrow ? 88 : 160);
    const chords = d3.chordDirected().padAngle(narrow ? 0.13 : 0.06).sortSubgroups(d3.descending)(matrix);
    /** @param {number} index */
    const colour = (index) => (arcs[index] === OTHERS ? COLOURS.soft : colourAt(index));
    /** @param {import("d3").Chord} chord */
    const isLoop = (chord) => chord.source.index === chord.target.index;
    const arrows = d3.sort(chords.filter((chord) => !isLoop(chord)), (chord) => -chord.source.value);
    const largest = new Set(arrows.slice(0, MOST_ARROWS));
    /** @param {import("d3").Chord} chord */
    const pathOf = (chord) => (isLoop(chord) ? d3.ribbon() : d3.ribbonArrow().headRadius(10))({
      source: { ...chord.source, radius: radius - 2 },
      target: { ...chord.target, radius: radius - 2 },
    }) ?? null;
    const centre = svg.append("g").attr("transform", `translate(${width / 2},${height / 2})`);
    const ribbons = centre.append("g").selectAll("path").data([...chords.filter(isLoop), ...arrows]).join("path").attr("class", "ribbon")
      .attr("d", pathOf)
      .attr("fill", (chord) => colour(chord.source.index));
    ribbons.append("title").text((chord) => `${arcs[chord.source.index]} → ${arcs[chord.target.index]}: ${plural(chord.source.value, "product")}`);
    /** @param {number | null} index */
    const focus = (index) => ribbons.attr("opacity", (chord) => {
      const shown = index === null ? isLoop(chord) || largest.has(chord) : chord.source.index === index || chord.target.index === index;
      return shown ? (isLoop(chord) ? 0.2 : 0.65) : 0.04;
    });
    focus(null);
    const groups = centre.append("g").selectAll("g").data(chords.groups).join("g")
      .on("pointerenter click", (_, group) => focus(group.index)).on("pointerleave", () => focus(null));
    /** @param {import("d3").ChordGroup} group */
    const middle = (group) => (group.startAngle + group.endAngle) / 2;
    groups.append("path").attr("d", (group) => d3.arc()({ ...group, innerRadius: radius, outerRadius: radius + 8 })).attr("fill", (group) => colour(group.index));
    groups.append("text").attr("dy", "0.35em").style("font-size", () => (narrow ? "10px" : null)).attr("text-anchor", (group) => (middle(group) > Math.PI ? "end" : null))
      .attr("transform", (group) => `rotate(${(middle(group) * 180) / Math.PI - 90}) translate(${radius + 13}) rotate(${middle(group) > Math.PI ? 180 : 0})`)
      .text((group) => shorten(itemAt(arcs, group.index), narrow ? 14 : 20));
    groups.append("title").text((group) => itemAt(arcs, group.index));
    caption("chord", "Pale loops stand for products whose closest match is in the same part of the circle. Point at a name, or tap it, to see only its arrows."
      + (arrows.length > MOST_ARROWS ? ` The ${MOST_ARROWS} largest arrows are in colour; closest_flows.csv has them all.` : ""));
  }

  d3.selectAll("[data-level]").text(level);
  const redraw = chart("chord", (width) => Math.min(760, width), draw);
  d3.select("#chord-controls").property("hidden", !rollsUp);
  const choice = /** @type {HTMLSelectElement} */ (byId("chord-category"));
  d3.select(choice).on("change", () => { opened = categories[choice.selectedIndex - 1] ?? null; redraw(); })
    .selectAll("option").data(["All categories", ...categories]).join("option").text((category) => category);
});
