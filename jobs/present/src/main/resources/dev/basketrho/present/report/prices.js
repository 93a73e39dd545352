// The parts of a product's card on prices: what the demand model forecasts, and the paper's elasticities.
/* exported showPromotion, showPaperElasticities */
const [dataPeriod, promotionSpan, salesHistory, verdicts] = data.model ?? ["day", "week", "", []];

/**
 * @param {Parent} parent
 * @param {Product} product
 */
function showPromotion(parent, product) {
  parent.append("h4").text("Response to prices");
  if (!product.promotion.length) {
    parent.append("p").text("The data cannot tell what its price does, because it has too few sales with a price, or the analysis left it out.");
    return;
  }
  const [verdict, [usual, expected, low, high], [own, ownLow, ownHigh], [revenue, margin], others] = product.promotion;
  const [canTell, reason] = verdicts[verdict] ?? [false, "the report does not say why"];
  /** @param {number} amount */

  const units = (amount, sign = "") => d3.format(Math.abs(amount) < 10 ? `${sign}.1~f` : `${sign},.0f`)(amount);
    /** @param {number} change */
  const risesOrFalls = (change) => `${change < 0 ? "falls" : "rises"} by ${d3.format(",.2f")(Math.abs(change))}`;
  if (!canTell) {
    parent.append("p").text(`The data cannot tell what its price does, because ${reason}. It usually sells about ${units(usual)} units a ${promotionSpan}.`);
    return;
  }
  parent.append("p").text(`At 10% off it would sell about ${units(expected)} units a ${promotionSpan}, against the usual ${units(usual)}. `
    + `In four ${promotionSpan}s out of five, it would sell between ${units(low)} and ${units(high)}. `
    + `Its shelf's revenue ${risesOrFalls(revenue)}${margin === null ? "" : `, and the margin ${risesOrFalls(margin)}`}.`);
  parent.append("p").append("small").text(`Its own-price elasticity is ${decimal(own)} (95% interval ${decimal(ownLow)} to ${decimal(ownHigh)}), `
    + `from ${salesHistory} of sales: ${reason}.`);
  if (!others.length) {
    parent.append("p").text("No other product clearly gains or loses by that discount.");
    return;
  }
  const body = addTable(parent, ["What that discount does to others", "Units", "Revenue"]);
  for (const [other, gain, money] of others) {
    const row = body.append("tr");
    linkOrName(row.append("td"), other);
    row.append("td").attr("class", "number").text(units(gain, "+"));
    row.append("td").attr("class", "number").text(d3.format("+,.2f")(money));
  }
}

/**
 * @param {number | null} own
 * @param {number} periods
 * @param {boolean} priceVaries
 */
function paperOwnPriceInWords(own, periods, priceVaries) {
  if (own === null && priceVaries) return `Its price differed in two ${dataPeriod}s at most, which is too few for an own-price elasticity.`;
  if (own === null) return "Its price never changed, so it has no own-price elasticity.";
  return `Its own-price elasticity is ${decimal(own)}, from ${plural(periods, dataPeriod)} with a sale.`;
}

/**
 * @param {Parent} parent
 * @param {Product} product
 */
function showPaperElasticities(parent, product) {
  if (!product.demand.length) return;

  const [own, periods, converged, cross, priceVaries] = product.demand;
  parent.append("h4").text("The paper's elasticities");
  parent.append("p").text(`${paperOwnPriceInWords(own, periods, priceVaries)} The paper's regression is not tested on later sales, so do not base a decision on it.`);
  if (!converged) parent.append("p").attr("class", "caution").text("The calculation of these elasticities did not converge.");
  const visible = cross.filter(([, elasticity]) => Math.abs(elasticity) >= 0.005);
  if (!visible.length) return;
  const body = addTable(parent, ["Strongest effects of other prices on it", "Elasticity"]);
  for (const [other, elasticity] of visible) {
    const row = body.append("tr");
    linkOrName(row.append("td"), other);
    row.append("td").attr("class", "number").text(d3.format("+.2f")(elasticity));
  }
}
