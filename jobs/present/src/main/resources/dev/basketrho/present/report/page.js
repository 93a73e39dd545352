// What every part of the page shares. Users' text only ever enters the page through .text().
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const products = data.products.map(([id, name, category, subcategory, baskets, matches, demand, feed, notOffered, transfers, promotion]) => ({
  id, name, category, subcategory, baskets, matches, demand, feed, notOffered, transfers, promotion, title: name || id,
}));
const bestSellersFirst = (a, b) => b.baskets - a.baskets;
const colours = { teal: "#0f6e6e", amber: "#b85c12", ink: "#1f2a2e", soft: "#8a9598" };
const palette = ["#0f6e6e", "#c9701d", "#4a63a8", "#a33f5c", "#5f8a2f", "#7a54a0", "#2b93b3", "#96762a", "#c2503a", "#56707a"];
const count = d3.format(",");
const decimal = d3.format(".2f");
const plural = (n, thing) => `${count(n)} ${thing}${n === 1 ? "" : "s"}`;
const shorten = (text, length) => (text.length > length ? `${[...text].slice(0, length - 1).join("").trimEnd()}…` : text);

const fold = (text) => text.normalize("NFKD").replace(/[\p{M}'’]/gu, "").trim().replace(/\s+/g, " ").toLowerCase();

/**
 * Returns a function that finds products among the given ones, the best fit first. The rules are those of ProductSearch
 * in Java. After those matches come the products whose category or subcategory has the words.
 */
function searchAmong(candidates) {
  const entries = candidates.map((product) => ({
    product, id: fold(product.id), title: fold(product.title), shelf: fold(`${product.category} ${product.subcategory}`),
  }));
  return (query) => {
    const folded = fold(query);
    const hasWords = (...texts) => folded.split(" ").every((word) => texts.some((text) => text.includes(word)));
    const hasWordsBefore = (end) => {
      const patterns = folded.split(" ").map((word) => new RegExp(`(?<![\\p{L}\\p{Nd}])${word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}${end}`, "u"));
      return (title) => folded !== "" && patterns.every((pattern) => pattern.test(title));
    };
    const hasWholeWords = hasWordsBefore("(?![\\p{L}\\p{Nd}])");
    const hasWordStarts = hasWordsBefore("");
    const fitOf = ({ product, id, title }) => [
      product.id === query, id === folded || title === folded, hasWholeWords(title), hasWordStarts(title), hasWords(title), hasWords(title, id), true,
    ].indexOf(true);
    return d3.sort(entries.filter(({ id, title, shelf }) => hasWords(title, id, shelf)), fitOf).map((entry) => entry.product);
  };
}

/** For a zoom: a plain scroll, or one finger on the whole picture, is left to scroll the page. */
const takesGesture = (svg) => (event) => (event.type === "wheel" ? event.ctrlKey : !event.touches || event.touches.length > 1 || d3.zoomTransform(svg.node()).k > 1);

const link = (parent, product) => parent.append("a").attr("href", "#products").attr("data-product", product.id).text(product.title);

/** A product with a card goes by its number, and any other by its name. */
const linkOrName = (parent, other) => (typeof other === "number" ? link(parent, products[other]) : parent.append("span").text(other));

function addTable(parent, headings) {
  const table = parent.append("table");
  table.append("thead").append("tr").selectAll("th").data(headings).join("th").classed("number", (_, i) => i > 0).text((text) => text);
  return table.append("tbody");
}

function reveal(id) {
  document.getElementById(id).hidden = false;
}

/** Draws into an element now, and again when its width changes. Returns a function that draws it again. */
function chart(id, heightFor, draw) {
  const box = document.getElementById(id);
  let drawnWidth = 0;
  const redraw = () => {
    const width = box.clientWidth;
    if (width > 0 && width !== drawnWidth) {
      drawnWidth = width;
      const height = heightFor(width);
      box.replaceChildren();
      draw(d3.select(box).append("svg").attr("viewBox", [0, 0, width, height]).attr("role", "img")
        .attr("aria-label", box.closest("section").querySelector("h2").textContent), width, height);
    }
  };
  redraw();
  window.addEventListener("resize", redraw);
  return () => { drawnWidth = 0; redraw(); };
}

function caption(id, text) {
  document.getElementById(id).nextElementSibling.textContent = text;
}

function drawAxes(svg, x, y, xTitle, yTitle) {
  const [left, right] = x.range();
  const [bottom, top] = y.range();
  svg.append("g").attr("class", "axis").attr("transform", `translate(0,${bottom})`)
    .call(d3.axisBottom(x).ticks((right - left) / 90).tickSize(top - bottom).tickPadding(8));
  svg.append("g").attr("class", "axis").attr("transform", `translate(${left},0)`)
    .call(d3.axisLeft(y).ticks(5).tickSize(left - right).tickPadding(8));
  svg.append("text").attr("class", "axis-title").attr("x", (left + right) / 2).attr("y", bottom + 40).attr("text-anchor", "middle").text(xTitle);
  svg.append("text").attr("class", "axis-title").attr("x", 12).attr("y", top - 14).text(yTitle);
}

function showTooltip(event, text) {
  const tooltip = document.getElementById("tooltip");
  tooltip.hidden = !text;
  tooltip.textContent = text;
  tooltip.style.left = `${Math.max(0, Math.min(event.clientX + 14, window.innerWidth - 300))}px`;
  tooltip.style.top = `${event.clientY + 14}px`;
}

window.addEventListener("DOMContentLoaded", () => {
  d3.select("nav").selectAll("a")
    .data([...document.querySelectorAll("section")].filter((section) => section.offsetHeight > 0))
    .join("a").attr("href", (section) => `#${section.id}`).text((section) => section.dataset.title);
});
