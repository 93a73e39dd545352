// The list of shelves, by category.
views.set("shelves", {
  render(content) {
    add(content, "h1", {}, "Shelves");
    if (!shop.shelves.length) {
      add(content, "p", {}, "This result has no review of its shelves. Its analysis left out the step that relates products, or an earlier release wrote it. Analysing the receipts again adds the review.");
      return;
    }
    const hasPrices = shop.shelves.some((shelf) => shelf.revenue !== null);
    /** @param {ShelfEntry} shelf */
    const salesOf = (shelf) => (hasPrices ? (shelf.revenue ?? 0) : shelf.units);
    const most = d3.max(shop.shelves, salesOf) || 1;
    // A category that is not divided into subcategories gets no heading of its own.
    const divided = new Set(shop.shelves.filter((shelf) => shelf.subcategory).map((shelf) => shelf.category));
    const categories = d3.sort(
      d3.groups(d3.sort(shop.shelves, (shelf) => -salesOf(shelf)), (shelf) => (divided.has(shelf.category) ? shelf.category : "")),
      ([category]) => category === "", ([, shelves]) => -d3.sum(shelves, salesOf));

    add(content, "p", {}, `Open a shelf for its products, its decision tree, its layout, what could go and what promotions do. The figures are the sales ${shop.period}.`);
    const input = element("input", { id: "shelf-search", type: "search", placeholder: "Find a shelf or category", "aria-label": "Find a shelf or category", autocomplete: "off" });
    const status = element("small", { role: "status" });
    add(content, "div", { class: "controls" }, element("div", { class: "search" }, input), status);
    const tables = add(content, "div");

    /**
     * @param {Element} parent
     * @param {ShelfEntry[]} shelves
     */
    function addShelves(parent, shelves) {
      const body = addTable(parent, ["Shelf", "Products", "Units", ...(hasPrices ? ["Revenue"] : []), "Shoppers choose first"]);
      body.parentElement?.setAttribute("class", hasPrices ? "shelf-list priced" : "shelf-list");
      fillInSteps(body, shelves, 50, (shelf) => {
        const numbers = [count(shelf.products), quantity(shelf.units), ...(hasPrices ? [shelf.revenue === null ? "" : count(Math.round(shelf.revenue))] : [])];
        add(addRow(body, [shelfLink(shelf), bar(salesOf(shelf) / most)], numbers), "td", {},
          ...(shelf.first ? [preferenceInWords(shelf.first), element("small", {}, `strength ${strengthInWords(shelf.first)}`)] : [element("small", {}, "The data cannot tell")]));
      });
    }

    function filter() {
      const words = wordsOf(fold(input.value));
      const found = categories
        .map(([category, shelves]) => ({ category, shelves: shelves.filter((shelf) => words.every((word) => fold(shelfTitle(shelf)).includes(word))) }))
        .filter(({ shelves }) => shelves.length);
      const total = d3.sum(found, ({ shelves }) => shelves.length);
      status.textContent = `${count(total)} ${total === 1 ? "shelf" : "shelves"}`;
      tables.replaceChildren();
      const list = add(tables, "div");
      fillInSteps(list, found, 30, ({ category, shelves }) => {
        addShelves(add(list, "div", {}, categories.length > 1 || category ? element("h2", {}, category || "Other shelves") : ""), shelves);
      });
    }

    input.addEventListener("input", filter);
    filter();
  },
});
