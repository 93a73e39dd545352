// The search box, and the card of the chosen product.
{
  const MOST_SUGGESTIONS = 8;
  const MATCHES_AT_FIRST = 8;
  const RELATIONS = ["", "substitute", "complement"];
  const FEED = ["More like it", "If it is out of stock", "To add to the basket"];
  const known = products.filter((product) => product.matches.length || product.demand.length || product.transfers.length).sort(bestSellersFirst);
  const find = searchAmong(known);
  const byId = new Map(products.map((product) => [product.id, product]));
  const input = d3.select("#search");
  let suggestions = [];
  let highlighted = 0;

  const link = (parent, product) => parent.append("a").attr("href", "#products").attr("data-product", product.id).text(product.title);

  function addTable(parent, headings) {
    const table = parent.append("table");
    table.append("thead").append("tr").selectAll("th").data(headings).join("th").classed("number", (_, i) => i > 0).text((text) => text);
    return table.append("tbody");
  }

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
      if (typeof other === "number") link(sentence, products[other]);
      else sentence.append("span").text(other);
      sentence.append("span").text(` (${percent(share)})${at + 1 < destinations.length ? ", " : ". "}`);
    });
    sentence.append("span").text(`This assumes that ${data.retained} stays if a sure substitute remains.`);
  }

  function ownPriceInWords(own, days, priceVaries) {
    if (own === null && priceVaries) return "Its price differed on two days at most, which is too few to measure its effect.";
    if (own === null) return "Its price never changed, so its effect cannot be measured.";
    if (own === 0) return `Its own price had no measurable effect over ${plural(days, "selling day")}.`;
    const lift = 0.9 ** own - 1;
    return `At 10% off it sells ${d3.format(".0%")(Math.abs(lift))} ${lift > 0 ? "more" : "less"}: `
      + `an own-price elasticity of ${decimal(own)}, from ${plural(days, "selling day")}.`;
  }

  function showDemand(parent, product) {
    parent.append("h4").text("Response to prices");
    if (!product.demand.length) {
      parent.append("p").text("This product has no price elasticities. They need sales with a price on 30 days, and if products have no categories, they are estimated only for best-sellers.");
      return;
    }
    const [own, days, converged, cross, priceVaries] = product.demand;
    parent.append("p").text(ownPriceInWords(own, days, priceVaries));
    if (!converged) parent.append("p").attr("class", "caution").text("The calculation of these elasticities did not converge, so do not rely on them.");
    const visible = cross.filter(([, elasticity]) => Math.abs(elasticity) >= 0.005);
    if (!visible.length) {
      parent.append("p").text("No other product's price had a measurable effect.");
      return;
    }
    const body = addTable(parent, ["Strongest effects of other prices", "Elasticity"]);
    for (const [other, elasticity] of visible) {
      const row = body.append("tr");
      const cell = row.append("td");
      link(cell, products[other]);
      cell.append("small").text(elasticity > 0 ? "points to a substitute" : "points to a complement");
      row.append("td").attr("class", "number").style("color", elasticity > 0 ? colours.teal : colours.amber).text(d3.format("+.2f")(elasticity));
    }
  }

  function show(product) {
    const card = d3.select("#product").html("");
    card.append("h3").text(product.title);
    card.append("small").text([product.title !== product.id && product.id, product.category, product.subcategory, `in ${plural(product.baskets, "basket")}`].filter(Boolean).join(" · "));
    if (product.notOffered) card.append("p").text(`This product is not recommended with any other, and is in no finding (${product.notOffered}).`);
    if (product.matches.length) showFeed(card.append("div").attr("class", "feed"), product);
    if (product.transfers.length) showTransfers(card.append("div").attr("class", "transfers"), product);
    const columns = card.append("div").attr("class", "columns");
    showMatches(columns.append("div"), product, MATCHES_AT_FIRST);
    if (!document.getElementById("prices").hidden) showDemand(columns.append("div"), product);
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

  if (products.some((product) => product.demand.length)) reveal("prices");
  if (known.length) {
    reveal("products");
    show(known[0]);
  }
}
