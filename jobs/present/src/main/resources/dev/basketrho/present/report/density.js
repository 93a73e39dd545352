// The density of rho, and the symmetric beta with the same variance.
chartView("spread", "density", ([points, mean, shape]) => {
  chart("density", (width) => Math.min(340, width * 0.8), (svg, width, height) => {
    const x = d3.scaleLinear([Math.min(0, itemAt(points, 0)[0]), Math.max(1, itemAt(points, points.length - 1)[0])], [48, width - 18]);
    const peak = d3.max(points, (point) => point[1]) ?? 0;
    const y = d3.scaleLinear([0, Math.min(2 * peak, d3.max(points, (point) => Math.max(point[1], point[2])) ?? 0)], [height - 52, 38]).nice();
    const [, top = 0] = y.domain();
    /** @param {1 | 2} column */
    const curve = (column) => d3.line((/** @type {DensityPoint} */ point) => x(point[0]), (point) => y(point[column])).defined((point) => point[column] <= top)(points);
    drawAxes(svg, x, y, "rho", "density of pairs");
    svg.append("path").attr("d", d3.area((/** @type {DensityPoint} */ point) => x(point[0]), y(0), (point) => y(point[1]))(points)).attr("fill", COLOURS.teal).attr("opacity", 0.16);
    svg.append("path").attr("d", curve(1)).attr("fill", "none").attr("stroke", COLOURS.teal).attr("stroke-width", 2);
    if (shape !== null) {
      svg.append("path").attr("d", curve(2)).attr("fill", "none").attr("stroke", COLOURS.amber).attr("stroke-width", 2).attr("stroke-dasharray", "6 4");
    }
    svg.append("line").attr("x1", x(mean)).attr("x2", x(mean)).attr("y1", y(0)).attr("y2", 38).attr("stroke", COLOURS.ink);
    svg.append("text").attr("class", "halo").attr("x", x(mean)).attr("y", 50).attr("dx", mean > 0.7 ? -6 : 6)
      .attr("text-anchor", mean > 0.7 ? "end" : "start").text(`average ${decimal(mean)}`);
  });
  caption("density", shape === null
    ? "The curve shows how common each value of rho is (a kernel density). The usual reference curve is missing, because no symmetric beta distribution has this variance."
    : `The solid curve shows how common each value of rho is (a kernel density). The dashed curve is a reference: the symmetric beta distribution with the same variance, a = ${decimal(shape)}.`
      + (Math.abs(mean - 0.5) > 0.1 ? " The reference is centred on 0.5 by definition, so it fits this shop poorly." : ""));
});
