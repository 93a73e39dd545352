// The search in the page's top bar, and the list of all the products that match it.
{
  /** @type {((query: string) => Product[]) | undefined} */
  let find;
  const loadSearch = async () => {
    await loadProducts();
    return (find ??= searchAmong(products));
  };

  suggestProducts("search", loadSearch, (product) => addressOf("product", product.id), (query) => addressOf("products", query));

  views.set("products", {
    async render(content, [query]) {
      await loadProducts();
      const found = query ? (await loadSearch())(query) : products;
      add(content, "h1", {}, query ? `Products that match “${query}”` : "Products");
      add(content, "p", {}, query
        ? `${plural(found.length, "product")} found. Whole words of a name come first, and matches by shelf come last.`
        : "The best-sellers come first. To find a product by its name, id or shelf, use the box at the top of the page.");
      if (!found.length) return;
      const body = addTable(content, ["Product", shop.is_of_totals ? "Sales totals" : "Baskets"]);
      fillInSteps(body, found, 50, (product) => {
        const labels = [product.name && product.id, product.category, product.subcategory].filter(Boolean).join(" · ");
        addRow(body, [productLink(product), element("small", {}, labels)], [count(product.baskets)]);
      });
    },
  });
}
