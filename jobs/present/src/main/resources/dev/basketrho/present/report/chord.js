// The chord diagram of closest products. Many subcategories are rolled up into categories, which open one at a time.
chartView("shelving", "flows", ([level, flows]) => {
  const MOST_ARCS = 24;
  const MOST_ARROWS = 40;
  const OTHERS = "All others";
  const labels = new Set(flows.flatMap((flow) => [flow.from, flow.to]));
  const parents = new Map(products.map((product) => [product[level], product.category || product[level]]));
  const categories = d3.sort(new Set([...labels].map((label) => parents.get(label))));
  const rollsUp = labels.size > MOST_ARCS && categories.length > 1 && categories.length < labels.size;
  let opened = null;

  /** The flows in view, between arcs. An open category shows its own subcategories' flows, and where they lead. */
  function inView(most) {
    const arcOf = (label) => (rollsUp && parents.get(label) !== opened ? parents.get(label) : label);
    const own = flows.filter((flow) => opened === null || parents.get(flow.from) === opened)
      .map((flow) => ({ from: arcOf(flow.from), to: arcOf(flow.to), products: flow.products }));
    const sizes = d3.rollup(own.flatMap((flow) => [[flow.from, flow.products], [flow.to, flow.products]]), (ends) => d3.sum(ends, (end) => end[1]), (end) => end[0]);
    const largest = d3.sort(sizes.keys(), (arc) => -sizes.get(arc)).slice(0, sizes.size > most ? most - 1 : most);
    const arcs = d3.sort(largest, (arc) => parents.get(arc) !== opened, (arc) => parents.get(arc) ?? arc, (arc) => arc);
    if (sizes.size > most) arcs.push(OTHERS);
    const place = (arc) => (largest.includes(arc) ? arcs.indexOf(arc) : arcs.length - 1);
    const matrix = arcs.map(() => arcs.map(() => 0));
    for (const flow of own) matrix[place(flow.from)][place(flow.to)] += flow.products;
    return { arcs, matrix };
  }

  function draw(svg, width, height) {
    const narrow = width < 560;
    const { arcs, matrix } = inView(narrow ? 14 : MOST_ARCS);
    const radius = Math.min(width, height) / 2 - (narrow ? 88 : 160);
    const chords = d3.chordDirected().padAngle(narrow ? 0.13 : 0.06).sortSubgroups(d3.descending)(matrix);
    const colour = (index) => (arcs[index] === OTHERS ? COLOURS.soft : colourAt(index));
    const isLoop = (chord) => chord.source.index === chord.target.index;
    const arrows = d3.sort(chords.filter((chord) => !isLoop(chord)), (chord) => -chord.source.value);
    const largest = new Set(arrows.slice(0, MOST_ARROWS));
    const centre = svg.append("g").attr("transform", `translate(${width / 2},${height / 2})`);
    const ribbons = centre.append("g").selectAll("path").data([...chords.filter(isLoop), ...arrows]).join("path").attr("class", "ribbon")
      .attr("d", (chord) => (isLoop(chord) ? d3.ribbon() : d3.ribbonArrow().headRadius(10)).radius(radius - 2)(chord))
      .attr("fill", (chord) => colour(chord.source.index));
    ribbons.append("title").text((chord) => `${arcs[chord.source.index]} → ${arcs[chord.target.index]}: ${plural(chord.source.value, "product")}`);
    const focus = (index) => ribbons.attr("opacity", (chord) => {
      const shown = index === null ? isLoop(chord) || largest.has(chord) : chord.source.index === index || chord.target.index === index;
      return shown ? (isLoop(chord) ? 0.2 : 0.65) : 0.04;
    });
    focus(null);
    const groups = centre.append("g").selectAll("g").data(chords.groups).join("g")
      .on("pointerenter click", (_, group) => focus(group.index)).on("pointerleave", () => focus(null));
    const middle = (group) => (group.startAngle + group.endAngle) / 2;
    groups.append("path").attr("d", d3.arc().innerRadius(radius).outerRadius(radius + 8)).attr("fill", (group) => colour(group.index));
    groups.append("text").attr("dy", "0.35em").style("font-size", narrow ? "10px" : null).attr("text-anchor", (group) => (middle(group) > Math.PI ? "end" : null))
      .attr("transform", (group) => `rotate(${(middle(group) * 180) / Math.PI - 90}) translate(${radius + 13}) rotate(${middle(group) > Math.PI ? 180 : 0})`)
      .text((group) => shorten(arcs[group.index], narrow ? 14 : 20));
    groups.append("title").text((group) => arcs[group.index]);
    caption("chord", "Pale loops stand for products whose closest match is in the same part of the circle. Point at a name, or tap it, to see only its arrows."
      + (arrows.length > MOST_ARROWS ? ` The ${MOST_ARROWS} largest arrows are in colour; closest_flows.csv has them all.` : ""));
  }

  d3.selectAll("[data-level]").text(level);
  const redraw = chart("chord", (width) => Math.min(760, width), draw);
  d3.select("#chord-controls").property("hidden", !rollsUp);
  d3.select("#chord-category").on("change", (event) => { opened = categories[event.target.selectedIndex - 1] ?? null; redraw(); })
    .selectAll("option").data(["All categories", ...categories]).join("option").text((category) => category);
});
