// The parts of a product's card on prices: what the demand model forecasts, and the paper's elasticities.
/* exported addPromotion, addPaperElasticities */

/**
 * @param {Element} parent
 * @param {Model} model
 * @param {Promotion | null | undefined} promotion
 */
function addPromotion(parent, { span, history, reasons }, promotion) {
  add(parent, "h2", {}, "Response to prices");
  if (!promotion) {
    add(parent, "p", {}, "The data cannot tell what its price does, because it has too few sales with a price, or the analysis left it out.");
    return;
  }
  const [reason, usual, forecast] = promotion;
  if (!forecast) {
    add(parent, "p", {}, `The data cannot tell what its price does, because ${reasons[reason]}. It usually sells about ${quantity(usual)} units a ${span}.`);
    return;
  }
  const [[expected, low, high], [own, ownLow, ownHigh], [revenue, margin], others] = forecast;
  /** @param {number} change */
  const risesOrFalls = (change) => `${change < 0 ? "falls" : "rises"} by ${money(Math.abs(change))}`;
  add(parent, "p", {}, `At 10% off it would sell about ${quantity(expected)} units a ${span}, against the usual ${quantity(usual)}. `
    + `In four ${span}s out of five, it would sell between ${quantity(low)} and ${quantity(high)}. `
    + `Its shelf's revenue ${risesOrFalls(revenue)}${margin === null ? "" : `, and the margin ${risesOrFalls(margin)}`}.`);
  add(parent, "p", { class: "aside" }, `Its own-price elasticity is ${decimal(own)} (95% interval ${decimal(ownLow)} to ${decimal(ownHigh)}), `
    + `from ${history} of sales: ${reasons[reason]}.`);
  if (!others.length) {
    add(parent, "p", {}, "No other product clearly gains or loses by that discount.");
    return;
  }
  const body = addTable(parent, ["What that discount does to others", "Units", "Revenue"]);
  for (const [other, units, change] of others) addRow(body, [productLink(productAt(other))], [signed(units, quantity), signed(change, money)]);
}

/**
 * @param {Element} parent
 * @param {PaperElasticities} elasticities
 */
function addPaperElasticities(parent, [own, periods, converged, cross, priceVaries]) {
  const folded = addFolded(add(parent, "div", { class: "paper-figures" }), "The paper's elasticities");
  const basis = shop.model ? `, from ${plural(periods, shop.model.period)} with a sale` : "";
  const missing = priceVaries ? "Its price changed too rarely for an own-price elasticity." : "Its price never changed, so it has no own-price elasticity.";
  add(folded, "p", {}, `${own === null ? missing : `Its own-price elasticity is ${decimal(own)}${basis}.`} The paper's regression is not tested on later sales, so do not base a decision on it.`);
  if (!converged) add(folded, "p", { class: "caution" }, "The calculation of these elasticities did not converge.");
  if (!cross.length) return;
  const body = addTable(folded, ["Other prices that move its sales, in both models", "Elasticity"]);
  for (const [other, elasticity] of cross) addRow(body, [productLink(productAt(other))], [signed(elasticity, decimal)]);
}
