// Rho against cross-price elasticity. The dots are painted into one image, as there are too many for SVG.
chartView("elasticities", "scatter", ([points, total, splines, zeroPairs, zeroQuantiles]) => {
  /** @param {number} elasticity */
  const colourOf = (elasticity) => (elasticity < 0 ? COLOURS.amber : COLOURS.teal);
  const reach = points.length < 200 ? d3.max(points, ([elasticity]) => Math.abs(elasticity)) : d3.quantile(points, 0.995, ([elasticity]) => Math.abs(elasticity));
  const limit = 1.05 * Math.max(reach ?? 0, 0.01);
  const visible = points.filter(([elasticity]) => Math.abs(elasticity) <= limit);

  /**
   * @param {Scale} x
   * @param {Scale} y
   * @param {number} width
   * @param {number} height
   */
  function paintDots(x, y, width, height) {
    const canvas = Object.assign(document.createElement("canvas"), { width: 2 * width, height: 2 * height });
    const context = contextOf(canvas);
    context.scale(2, 2);
    context.globalAlpha = Math.max(0.12, Math.min(0.7, 18 / Math.sqrt(visible.length)));
    for (const [elasticity, rho] of visible) {
      context.fillStyle = colourOf(elasticity);
      context.beginPath();
      context.arc(x(elasticity), y(rho), visible.length > 2000 ? 1.6 : 2.6, 0, 2 * Math.PI);
      context.fill();
    }
    return canvas.toDataURL();
  }

  /**
   * @param {Svg} svg
   * @param {number} at
   * @param {Scale} y
   */
  function drawZeroBox(svg, at, y) {
    const [low, lower, median, upper, high] = zeroQuantiles.map(y);
    svg.append("path").attr("d", `M${at},${low}V${lower}M${at},${upper}V${high}M${at - 5},${lower}V${upper}h10V${lower}zM${at - 5},${median}h10`)
      .attr("fill", "#fff").attr("stroke", COLOURS.ink).attr("stroke-width", 1.4);
  }

  chart("scatter", (width) => Math.min(440, width), (svg, width, height) => {
    const x = d3.scaleLinear([-limit, limit], [48, width - 18]);
    const y = d3.scaleLinear([Math.min(0, d3.min(points, (point) => point[1]) ?? 0, ...zeroQuantiles), 1], [height - 52, 38]).nice();
    const [bottom = 0] = y.domain();
    /** @param {[number, number]} point */
    const inFrame = ([elasticity, rho]) => Math.abs(elasticity) <= limit && rho >= bottom && rho <= 1;
    drawAxes(svg, x, y, "the paper's cross-price elasticity", "rho");
    svg.append("image").attr("href", paintDots(x, y, width, height)).attr("width", width).attr("height", height);
    for (const spline of splines) {
      const path = d3.line((point) => x(point[0]), (point) => y(point[1])).defined(inFrame)(spline);
      svg.append("path").attr("d", path).attr("fill", "none").attr("stroke", "#fff").attr("stroke-width", 6);
      svg.append("path").attr("class", "spline").attr("d", path).attr("fill", "none").attr("stroke", colourOf(itemAt(spline, 0)[0])).attr("stroke-width", 2.5);
    }
    if (zeroPairs) drawZeroBox(svg, x(0), y);
    const finder = d3.quadtree(visible, (point) => x(point[0]), (point) => y(point[1]));
    svg.on("pointermove pointerleave click", (/** @type {MouseEvent} */ event) => {
      const point = event.type !== "pointerleave" && finder.find(...d3.pointer(event), 10);
      showTooltip(event, point ? `Sales of ${productAt(point[2]).title} against the price of ${productAt(point[3]).title}: `
        + `elasticity ${decimal(point[0])}, rho ${decimal(point[1])}` : "");
    });
  });
  caption("scatter", [
    `This is the paper's study, from its own regression. Each dot is a pair of products, and shows how the sales of one respond to the price of the other: ${count(total)} in all${visible.length < total ? `, ${count(visible.length)} of them drawn` : ""}.`,
    "That regression pulls weak effects to zero, and many of the small effects that remain are chance.",
    splines.length ? "The curves show the trend (smoothing splines through all the pairs), separately for positive and negative effects. They are least reliable where there are few dots." : "",
    zeroPairs ? `The box at zero spans the middle half, and its whiskers 90%, of the ${count(zeroPairs)} with no measurable effect.` : "",
  ].join(" "));
});
