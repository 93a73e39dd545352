// A product's card.
{
  const MATCHES_AT_FIRST = 8;
  const RELATIONS = ["", "substitute", "complement"];
  const LISTS = ["More like it", "If it is out of stock", "To add to the basket"];

  /**
   * @param {Element} parent
   * @param {Match[]} matches
   */
  const addMatches = (parent, matches) => {
    add(parent, "h2", {}, "Closest by rho");
    const body = addTable(parent, ["Product", "Rho", "Baskets shared"]);
    fillInSteps(body, matches, MATCHES_AT_FIRST, ([other, rhoInHundredths, together, relation, ...companions]) => {
      const tag = itemAt(RELATIONS, relation);
      addRow(body, [
        productLink(productAt(other)),
        tag && element("span", { class: `tag ${tag}` }, tag),
        companions.length ? element("small", {}, `Both are bought with ${companions.map((companion) => productAt(companion).title).join(" · ")}`) : "",
      ], [decimal(rhoInHundredths / 100), count(together)]);
    });
  };

  /**
   * @param {Element} parent
   * @param {Recommended[][]} lists
   */
  const addLists = (parent, lists) => lists.forEach((entries, kind) => {
    const box = add(parent, "div", {}, element("h2", {}, itemAt(LISTS, kind)));
    const list = add(box, "ol");
    for (const [other, basis] of entries) add(list, "li", {}, productLink(productAt(other)), element("small", {}, shop.bases[kind]?.[basis] ?? ""));
    if (!entries.length) add(box, "p", { class: "aside" }, "No product is related closely enough to suggest.");
  });

  /**
   * @param {Element} parent
   * @param {Transfers} transfers
   * @param {boolean} hasStoppedSelling
   */
  const addTransfers = (parent, [staying, ...destinations], hasStoppedSelling) => {
    add(parent, "h2", {}, hasStoppedSelling ? "Where its sales would have gone while it sold" : "Where its sales would go without it");
    add(parent, "p", {}, `About ${percent(staying)} of its units would stay in the shop. The largest shares go to `,
      ...joined(destinations.map(([other, share]) => element("span", {}, productLink(productAt(other)), ` (${percent(share)})`)), ", "),
      `. This assumes that ${shop.retained} stays if a sure substitute remains.`);
  };

  /**
   * @param {Product} product
   * @param {Status} status
   */
  const whyNoLists = (product, status) => {
    if (shop.is_of_totals) return "It has no lists of related products, because the sales are totals, which do not show what was bought together.";
    if (status === "rare") {
      return product.baskets
        ? `It has no lists here, because it sold too rarely: its ${plural(product.baskets, "basket")} cannot show how it relates to other products.`
        : "It has no lists here, because it is in none of the baskets that were counted.";
    }
    if (status === "outside_category") return "It has no lists here, because it is outside the category that was analysed.";
    if (status === "in_virtual") return "It has no lists here, because it was analysed as part of a virtual product.";
    if (shop.why_no_rho) return `It has no lists here. ${shop.why_no_rho}`;
    return status === "analysed"
      ? "It has no lists here, because this analysis left out the step that makes them."
      : "It has no lists here, because it shares too few baskets with other products.";
  };

  views.set("product", {
    async render(card, [id]) {
      await loadProducts();
      const product = productWithId(id);
      if (!product) throw new NotFound();
      const [status, [units, revenue], notOffered, transfers, promotion, paper, lists, matches] = await cardOf(product);
      const sales = units ? `It sold ${quantity(units)} ${units === 1 ? "unit" : "units"}${revenue === null ? "" : `, for a revenue of ${money(revenue)}`}. These are the sales ${shop.period}.` : "";
      const facts = [product.name && `Id ${product.id}`, product.category, product.subcategory, !shop.is_of_totals && `in ${plural(product.baskets, "basket")}`];
      add(card, "h1", {}, product.title);
      add(card, "p", { class: "aside" }, facts.filter(Boolean).join(" · "), element("br"), sales);
      if (product.formerIds.length) add(card, "p", {}, `This product replaces the ${product.formerIds.length > 1 ? "ids" : "id"} ${product.formerIds.join(", ")}.`);
      add(card, "p", { class: "onward" },
        product.shelf ? shelfLink(product.shelf, `Its shelf: ${shelfName(product.shelf)}`) : "",
        status === "analysed" && blockNamed("map") ? element("a", { href: addressOf("assortment", "product", product.id) }, "Show it on the map") : "");
      if (notOffered) add(card, "p", { class: "caution" }, `This product is not recommended with any other, and is in no finding (${notOffered.reason}).`);
      if (lists) addLists(add(card, "div", { class: "feed" }), lists);
      else if (status !== "unknown") add(card, "p", {}, whyNoLists(product, status));
      if (transfers) addTransfers(add(card, "div", { class: "transfers" }), transfers, notOffered?.has_stopped_selling ?? false);
      const columns = add(card, "div", matches ? { class: "columns" } : {});
      if (matches) addMatches(add(columns, "div", { class: "matches" }), matches);
      const prices = add(columns, "div", { class: "prices" });
      if (shop.model) addPromotion(prices, shop.model, promotion);
      if (paper) addPaperElasticities(prices, paper);
    },
  });
}
