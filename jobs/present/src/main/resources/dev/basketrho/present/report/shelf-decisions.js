// The parts of a shelf's page that put a figure on a decision: which products can go, and what promotions do.
/* exported addCuts, addPromotions */

/**
 * @param {Element} parent
 * @param {Cuts} cuts
 * @param {ShelfEntry} shelf
 */
function addCuts(parent, { products: cuts, effects, totals, notes }, shelf) {
  add(parent, "h2", {}, "Which products can go");
  if (!cuts.length) {
    add(parent, "p", {}, "No cut is proposed, because the shelf has too few products that are neither new nor seasonal.");
    return;
  }
  const hasPrices = shelf.revenue !== null;
  add(parent, "p", { class: "lead" }, element("b", {}, `Cutting ${count(cuts.length)} of the ${plural(shelf.products, "product")}`),
    ` would ${new Intl.ListFormat("en-GB").format(effects)}. ${cuts.length > 1 ? "The products are" : "The product is"} chosen to lose the ${hasPrices ? "least revenue" : "fewest units"}.`);
  const sums = addTable(add(parent, "div", { class: "cut-totals" }), ["The shelf's sales", "Before", "After", "Change"]);
  for (const { figure, before, after, change } of totals) addRow(sums, [figure], [before, after, change]);
  add(parent, "p", { class: "aside" }, [shop.cut_assumptions, ...notes].join(" "));
  const body = addTable(add(parent, "div", { class: "cut-products" }), ["Product to cut", "Units", "Units lost", ...(hasPrices ? ["Revenue"] : [])]);
  fillInSteps(body, cuts, 10, ([product, units, lost, revenue, destination, isMisplaced]) => {
    const note = destination === null ? ["No remaining product is known to take its place."] : ["The largest share goes to ", productLink(productAt(destination))];
    const warning = isMisplaced ? element("small", {}, "It seems to be on ", element("a", { href: "#findings/wrong-shelf" }, "the wrong shelf"), ", so check that before you cut it.") : "";
    addRow(body, [productLink(productAt(product)), element("small", {}, ...note), warning], [quantity(units), quantity(lost), ...(hasPrices ? [revenue === null ? "" : money(revenue)] : [])]);
  });
}

/**
 * @param {Element} parent
 * @param {ShelfPromotions} promotions
 * @param {ShelfEntry} shelf
 */
function addPromotions(parent, { products: known, verdict, reason }, shelf) {
  add(parent, "h2", {}, "What promotions do");
  if (!shop.model || !known.length) {
    add(parent, "p", {}, `The data cannot tell. ${shop.model ? `For this shelf's typical product, ${reason}.` : "That needs enough sales with a date and a price, and an analysis of the prices."}`);
    return;
  }
  const hasMargins = known.some(([, , , margin]) => margin !== null);
  add(parent, "p", { class: "lead" }, element("b", {}, verdict));
  add(parent, "p", { class: "aside" }, `Each row is one ${shop.model.span} in which only that product is 10% cheaper, and counts what its rivals on the shelf lose. The figures come from ${shop.model.history} of sales. `,
    known.length < shelf.products ? `The data cannot tell for the other ${plural(shelf.products - known.length, "product")}. For such a product, the commonest reason is that ${reason}. ` : "",
    hasMargins ? "" : "The margin is not known without costs, and a discount can raise revenue and still lose money. ",
    "Read ", element("a", { href: "#prices" }, "the caution on prices"), " before acting on this.");
  const body = addTable(parent, ["At 10% off", "Its units", "Shelf's revenue", ...(hasMargins ? ["Shelf's margin"] : [])]);
  fillInSteps(body, known, 10, ([product, units, revenue, margin, isBorrowed]) => {
    addRow(body, [productLink(productAt(product)), isBorrowed ? element("small", {}, "Estimated mostly from the rest of its shelf") : ""],
      [signed(units, quantity), signed(revenue, money), ...(hasMargins ? [margin === null ? "" : signed(margin, money)] : [])]);
  });
}
