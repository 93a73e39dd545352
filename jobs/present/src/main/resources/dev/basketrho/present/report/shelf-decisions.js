// The parts of a shelf's page that put a figure on a decision: which products can go, and what promotions do.
/* exported addCuts, addPromotions */

/**
 * @param {Element} parent
 * @param {Cuts} cuts
 * @param {ShelfEntry} shelf
 */
function addCuts(parent, { products: cuts, totals, notes }, shelf) {
  add(parent, "h2", {}, "Which products can go");
  if (!cuts.length) {
    add(parent, "p", {}, "No cut is proposed, because the shelf has too few products that are neither new nor seasonal.");
    return;
  }
  const hasPrices = shelf.revenue !== null;
  const changes = totals.map(({ figure, change, share }) => `${figure.toLowerCase()} by ${share || change}`);
  add(parent, "p", { class: "lead" }, element("b", {}, `Cutting ${count(cuts.length)} of the ${plural(shelf.products, "product")}`),
    ` would change ${new Intl.ListFormat("en-GB").format(changes)}. They are chosen to lose the ${hasPrices ? "least revenue" : "fewest units"}.`);
  const sums = addTable(add(parent, "div", { class: "cut-totals" }), ["The shelf's sales", "Before", "After", "Change"]);
  for (const { figure, before, after, change } of totals) addRow(sums, [figure], [before, after, change]);
  add(parent, "p", { class: "aside" }, `This assumes that ${shop.retained} of a cut product's units stay in the shop if a sure substitute remains, and fewer if what remains is less alike. `,
    "Receipts cannot show that share, so try a cut in a few stores first if you can. ",
    shop.has_history ? "New and seasonal products are never chosen. " : "These receipts cannot show which products are new or seasonal, so check the list for those. ",
    notes.join(" "));
  const body = addTable(add(parent, "div", { class: "cut-products" }), ["Product to cut", "Units", "Units lost", ...(hasPrices ? ["Revenue"] : [])]);
  fillInSteps(body, cuts, 10, ([product, units, lost, revenue, destination]) => {
    const note = destination === null ? ["No remaining product is known to take its place."] : ["The largest share goes to ", productLink(productAt(destination))];
    addRow(body, [productLink(productAt(product)), element("small", {}, ...note)], [quantity(units), quantity(lost), ...(hasPrices ? [revenue === null ? "" : money(revenue)] : [])]);
  });
}

/**
 * @param {Element} parent
 * @param {ShelfPromotions} promotions
 * @param {ShelfEntry} shelf
 */
function addPromotions(parent, { products: known, reason }, shelf) {
  add(parent, "h2", {}, "What promotions do");
  if (!shop.model || !known.length) {
    add(parent, "p", {}, `The data cannot tell. ${shop.model ? `For this shelf's typical product, ${reason}.` : "That needs enough sales with a date and a price, and an analysis of the prices."}`);
    return;
  }
  const withMargin = known.filter(([, , , margin]) => margin !== null);
  const judged = withMargin.length ? withMargin : known;
  const paying = judged.filter(([, , revenue, margin]) => (margin ?? revenue) > 0).length;
  add(parent, "p", { class: "lead" }, element("b", {}, `A discount of 10% raises the shelf's ${withMargin.length ? "margin" : "revenue"} for ${paying ? count(paying) : "none"} of ${plural(judged.length, "product")}.`));
  add(parent, "p", { class: "aside" }, `Each row is one ${shop.model.span} in which only that product is 10% cheaper, and counts what its rivals on the shelf lose. The figures come from ${shop.model.history} of sales. `,
    known.length < shelf.products ? `The data cannot tell for the other ${plural(shelf.products - known.length, "product")}. For the typical one, ${reason}. ` : "",
    withMargin.length ? "" : "The margin is not known without costs, and a discount can raise revenue and still lose money. ",
    "Read ", element("a", { href: "#prices" }, "the caution on prices"), " before acting on this.");
  const body = addTable(parent, ["At 10% off", "Its units", "Shelf's revenue", ...(withMargin.length ? ["Shelf's margin"] : [])]);
  fillInSteps(body, known, 10, ([product, units, revenue, margin, isBorrowed]) => {
    addRow(body, [productLink(productAt(product)), isBorrowed ? element("small", {}, "Estimated mostly from the rest of its shelf") : ""],
      [signed(units, quantity), signed(revenue, money), ...(withMargin.length ? [margin === null ? "" : signed(margin, money)] : [])]);
  });
}
