// A shelf's page.
{
  /**
   * @param {Element} parent
   * @param {ShelfEntry} shelf
   * @param {ShelfProduct[]} rows
   */
  const addProducts = (parent, shelf, rows) => {
    add(parent, "h2", {}, "Products by sales");
    if (!rows.length) {
      add(parent, "p", {}, "No product on this shelf is offered now and has sold in the period.");
      return;
    }
    const headings = ["Product", "Units", ...(shelf.revenue === null ? [] : ["Revenue"]), ...(shelf.margin === null ? [] : ["Margin"])];
    /** @param {ShelfProduct} row */
    const salesOf = ([, , units, revenue]) => (shelf.revenue === null ? units : (revenue ?? 0));
    const most = d3.max(rows, salesOf) || 1;
    const body = addTable(parent, headings);
    fillInSteps(body, rows, 10, (row) => {
      const [product, remark, units, revenue, margin] = row;
      const numbers = [quantity(units), ...[revenue, margin].map((amount) => (typeof amount === "number" ? money(amount) : ""))];
      addRow(body, [productLink(productAt(product)), remark && element("span", { class: "tag" }, remark), bar(salesOf(row) / most)], numbers.slice(0, headings.length - 1));
    });
  };

  /**
   * @param {Element} parent
   * @param {RelatedShelf[]} related
   * @param {number} place in the shop's layout
   */
  const addRelated = (parent, related, place) => {
    add(parent, "h2", {}, "Related shelves");
    const neighbours = [shop.shelves[place - 1], shop.shelves[place + 1]].flatMap((shelf) => (shelf ? [shelfLink(shelf)] : []));
    if (neighbours.length) add(parent, "p", {}, "In the shop's layout, this shelf stands next to ", ...joined(neighbours, " and "), ".");
    if (!related.length) {
      add(parent, "p", {}, shop.is_of_totals ? "Totals do not show which shelves are bought together." : "The data shows no shelf that is bought with it more often than chance explains.");
      return;
    }
    const body = addTable(parent, ["Bought with", "Pairs of products in one basket", "Times chance"]);
    fillInSteps(body, related, 5, ([number, title, pairs, lift]) => {
      const other = shop.shelves[number];
      addRow(body, [other ? shelfLink(other, title) : title], [count(pairs), lift.toFixed(1)]);
    });
    if (related.length > 1) add(parent, "p", { class: "aside" }, "The order allows for chance in small counts, so a higher figure may stand lower.");
  };

  views.set("shelf", {
    async render(content, [category = "", subcategory = ""]) {
      const place = shop.shelves.findIndex((shelf) => shelf.category === category && shelf.subcategory === subcategory);
      const shelf = shop.shelves[place];
      if (!shelf) throw new NotFound();
      const [review] = await Promise.all([/** @type {Promise<ShelfReview>} */ (dataOf(`shelf-${place}`)), loadProducts()]);
      const totals = {
        Products: count(shelf.products),
        Units: quantity(shelf.units),
        Revenue: shelf.revenue === null ? "" : money(shelf.revenue),
        Margin: shelf.margin === null ? "" : money(shelf.margin),
      };
      add(content, "h1", {}, shelfTitle(shelf));
      add(content, "dl", { class: "totals" }, ...Object.entries(totals).filter(([, figure]) => figure)
        .map(([name, figure]) => element("div", {}, element("dt", {}, name), element("dd", {}, figure))));
      add(content, "p", { class: "aside" }, `These are the sales ${shop.period}, for the products that are offered now, including the rare ones. ${review.notes.join(" ")}`);
      /** @param {string} name */
      const part = (name) => add(content, "section", { class: name });
      addProducts(part("sales"), shelf, review.products);
      addChoices(part("decision-tree"), review.choices, shelf);
      addLayout(part("layout"), review.blocks, review.choices.root.split, shelf);
      if (shop.shelves.length > 1 || review.related.length) addRelated(part("related"), review.related, place);
      addCuts(part("cuts"), review.cuts, shelf);
      addPromotions(part("promotions"), review.promotions, shelf);
    },
  });
}
