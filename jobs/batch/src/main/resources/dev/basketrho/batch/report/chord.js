// The chord diagram of closest products between subcategories.
if (data.flows) {
  const flows = data.flows.filter((flow) => flow.to);
  const labels = [...new Set(flows.flatMap((flow) => [flow.from, flow.to]))];
  const sizes = d3.rollup(flows, (own) => d3.sum(own, (flow) => flow.products), (flow) => flow.from);
  const parents = new Map(products.map((product) => [product[data.level], product.category]));

  /** Both ends of the largest crossing flows, and then the largest of the rest. */
  function choose(most) {
    const ends = d3.sort(flows.filter(({ from, to }) => from !== to), (flow) => -flow.products).flatMap((flow) => [flow.from, flow.to]);
    const chosen = [...new Set([...ends, ...d3.sort(labels, (label) => -(sizes.get(label) ?? 0))])].slice(0, most);
    return d3.sort(chosen, (label) => parents.get(label), (label) => label);
  }

  function draw(svg, width, height) {
    const narrow = width < 560;
    const shown = choose(narrow ? 18 : 36);
    const matrix = shown.map(() => shown.map(() => 0));
    for (const flow of flows.filter(({ from, to }) => shown.includes(from) && shown.includes(to))) {
      matrix[shown.indexOf(flow.from)][shown.indexOf(flow.to)] = flow.products;
    }
    const radius = Math.min(width, height) / 2 - (narrow ? 88 : 135);
    const chords = d3.chordDirected().padAngle(narrow ? 0.1 : 0.045).sortSubgroups(d3.descending)(matrix);
    const colourByParent = d3.scaleOrdinal(palette);
    const colour = (index) => colourByParent(new Set(parents.values()).size > 2 ? parents.get(shown[index]) : index);
    const centre = svg.append("g").attr("transform", `translate(${width / 2},${height / 2})`);
    const isLoop = (chord) => chord.source.index === chord.target.index;
    centre.append("g").selectAll("path").data(d3.sort(chords, (chord) => !isLoop(chord))).join("path").attr("class", "ribbon")
      .attr("d", (chord) => (isLoop(chord) ? d3.ribbon() : d3.ribbonArrow().headRadius(10)).radius(radius - 2)(chord))
      .attr("fill", (chord) => colour(chord.source.index)).attr("opacity", (chord) => (isLoop(chord) ? 0.18 : 0.7))
      .append("title").text((chord) => `${shown[chord.source.index]} → ${shown[chord.target.index]}: ${plural(chord.source.value, "product")}`);
    const groups = centre.append("g").selectAll("g").data(chords.groups).join("g");
    const middle = (group) => (group.startAngle + group.endAngle) / 2;
    groups.append("path").attr("d", d3.arc().innerRadius(radius).outerRadius(radius + 8)).attr("fill", (group) => colour(group.index));
    groups.append("text").attr("dy", "0.35em").style("font-size", narrow ? "10px" : null).attr("text-anchor", (group) => (middle(group) > Math.PI ? "end" : null))
      .attr("transform", (group) => `rotate(${(middle(group) * 180) / Math.PI - 90}) translate(${radius + 13}) rotate(${middle(group) > Math.PI ? 180 : 0})`)
      .text((group) => shorten(shown[group.index], narrow ? 14 : 19));
    groups.append("title").text((group) => shown[group.index]);
    caption("chord", "Pale loops are products whose closest match is on their own shelf."
      + (shown.length < labels.length ? ` Shown are ${shown.length} of ${count(labels.length)}, those with the largest arrows first; closest_flows.csv has them all.` : ""));
  }

  if (flows.length) {
    reveal("shelving");
    d3.selectAll("[data-level]").text(data.level);
    chart("chord", (width) => Math.min(700, width), draw);
  }
}
