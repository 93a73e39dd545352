// The search box, and the card of the chosen product.
{
  const MOST_SUGGESTIONS = 8;
  const MATCHES_AT_FIRST = 8;
  const RELATIONS = ["", "substitute", "complement"];
  const FEED = ["More like it", "If it is out of stock", "To add to the basket"];
  const known = products.filter((product) => product.matches.length || product.demand.length || product.promotion.length || product.transfers.length).sort(bestSellersFirst);
  const find = searchAmong(known);
  const byId = new Map(products.map((product) => [product.id, product]));
  const input = d3.select("#search");
  let suggestions = [];
  let highlighted = 0;

  function showMatches(parent, product, limit) {
    parent.html("").append("h4").text("Closest by rho");
    if (!product.matches.length) {
      parent.append("p").text("It has no rho in this report.");
      return;
    }
    const body = addTable(parent, ["Product", "Rho", "Baskets shared"]);
    for (const [other, rho, together, relation, ...companions] of product.matches.slice(0, limit)) {
      const row = body.append("tr");
      const cell = row.append("td");
      link(cell, products[other]);
      if (RELATIONS[relation]) cell.append("span").attr("class", `tag ${RELATIONS[relation]}`).text(RELATIONS[relation]);
      row.append("td").attr("class", "number").append("b").text(decimal(rho));
      row.append("td").attr("class", "number").text(count(together));
      if (companions.length) {
        row.attr("class", "explained");
        body.append("tr").append("td").attr("colspan", 3)
          .append("small").text(`Both are bought with ${companions.map((companion) => products[companion].title).join(" · ")}`);
      }
    }
    if (product.matches.length > limit) {
      parent.append("button").attr("class", "more").text(`Show all ${product.matches.length}`).on("click", () => showMatches(parent, product, Infinity));
    }
  }

  function showFeed(parent, product) {
    product.feed.forEach((others, kind) => {
      const box = parent.append("div");
      box.append("h4").text(FEED[kind]);
      const list = box.append("ol");
      for (const [other, basis] of others) {
        const item = list.append("li");
        link(item, products[other]);
        item.append("small").text(data.bases[kind][basis]);
      }
      if (!others.length) box.append("p").attr("class", "aside").text("No product is related closely enough to suggest.");
    });
  }

  function showTransfers(parent, product) {
    const [staying, ...destinations] = product.transfers;
    const percent = (share) => d3.format(share < 0.1 ? ".1%" : ".0%")(share);
    parent.append("h4").text(product.notOffered === "stopped selling" ? "Where its sales would have gone while it sold" : "Where its sales would go without it");
    const sentence = parent.append("p").text(`About ${percent(staying)} of its units would stay in the shop. The largest shares go to `);
    destinations.forEach(([other, share], at) => {
      linkOrName(sentence, other);
      sentence.append("span").text(` (${percent(share)})${at + 1 < destinations.length ? ", " : ". "}`);
    });
    sentence.append("span").text(`This assumes that ${data.retained} stays if a sure substitute remains.`);
  }

  function show(product) {
    const card = d3.select("#product").html("");
    card.append("h3").text(product.title);
    card.append("small").text([product.title !== product.id && product.id, product.category, product.subcategory, `in ${plural(product.baskets, data.countedUnit)}`].filter(Boolean).join(" · "));
    if (product.notOffered) card.append("p").text(`This product is not recommended with any other, and is in no finding (${product.notOffered}).`);
    if (product.matches.length) showFeed(card.append("div").attr("class", "feed"), product);
    if (product.transfers.length) showTransfers(card.append("div").attr("class", "transfers"), product);
    const columns = card.append("div").attr("class", "columns");
    showMatches(columns.append("div"), product, MATCHES_AT_FIRST);
    const prices = columns.append("div");
    if (data.model) showPromotion(prices, product);
    showPaperElasticities(prices, product);
    if (prices.selectChildren().empty()) prices.remove();
  }

  function drawSuggestions(open) {
    input.attr("aria-expanded", open);
    const list = d3.select("#suggestions").property("hidden", !open).html("");
    list.selectAll("li").data(suggestions).join("li").attr("role", "option").attr("aria-selected", (_, i) => i === highlighted)
      .text((product) => `${product.title} `).on("mousedown", (_, product) => choose(product))
      .append("small").text((product) => (product.name ? product.id : ""));
    if (!suggestions.length) list.append("li").text("No analysed product matches. Rare products are left out.");
  }

  function choose(product) {
    drawSuggestions(false);
    show(product);
  }

  input.on("input", (event) => {
    const query = event.target.value.trim();
    suggestions = find(query).slice(0, MOST_SUGGESTIONS);
    highlighted = 0;
    drawSuggestions(query !== "");
  });
  input.on("blur", () => drawSuggestions(false));
  input.on("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: suggestions.length - 1 }[event.key];
    if (step !== undefined && suggestions.length) {
      event.preventDefault();
      highlighted = (highlighted + step) % suggestions.length;
      drawSuggestions(true);
    } else if (event.key === "Enter" && suggestions.length) {
      choose(suggestions[highlighted]);
    }
  });
  function goTo(product) {
    show(product);
    document.getElementById("products").scrollIntoView();
  }

  document.addEventListener("choose-product", (event) => goTo(event.detail));
  document.addEventListener("click", (event) => {
    const product = byId.get(event.target.closest("[data-product]")?.dataset.product);
    if (product) goTo(product);
  });

  if (data.model || products.some((product) => product.demand.length)) reveal("prices");
  if (known.length) {
    reveal("products");
    show(known[0]);
  }
}
