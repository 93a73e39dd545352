// The page to try a product or a cart. Its address holds all of its state, so reloading, Back and sharing a link work.

import { showLatestAlerts } from "./alert-list.js";
import { ask } from "./api.js";
import { aside, button, byId, element, fill, find, ignoreDoubleClicks } from "./dom.js";
import { addOnce, connectFilters, drawFilters, filtersIn, remove, setOrRemove } from "./filters.js";
import { onNewKey } from "./key.js";
import { Panel } from "./panel.js";
import { basketsInWords, joined, shelfOf, timeInWords } from "./words.js";

/** @import { components } from "api-types" */
/** @import { Child } from "./dom.js" */
/** @typedef {components["schemas"]} Schemas */

const FEW_MATCHES = 6;
const MANY_MATCHES = 50;
const TYPING_PAUSE_MILLIS = 200;
const SOURCES = {
  baskets: "",
  name_and_shelf: "Based only on names and shelves.",
  best_sellers: "There is no evidence for a recommendation, so these are best-sellers.",
};

const search = find("#search", HTMLInputElement);
let mostMatches = FEW_MATCHES;
/** @type {Map<string, string>} The names of the products that the page has seen, by id. */
const names = new Map();

const currentState = () => new URLSearchParams(location.search);
/** @param {string} id */
const titleOf = (id) => names.get(id) || id;
/** @param {string} id */
const pathOf = (id) => `products/${encodeURIComponent(id)}`;
/** @param {URLSearchParams} query */
const suffixOf = (query) => (String(query) ? `?${query}` : "");

/** @param {(state: URLSearchParams) => void} change */
function addressWith(change) {
  const state = currentState();
  change(state);
  return location.pathname + suffixOf(state);
}

/** @param {(state: URLSearchParams) => void} change */
function update(change) {
  history.replaceState(null, "", addressWith(change));
  draw();
}

/** @param {string} id */
function choose(id) {
  if (currentState().get("product") !== id) history.pushState(null, "", addressWith((state) => state.set("product", id)));
  draw();
  revealProduct();
}

function revealProduct() {
  byId("title").focus({ preventScroll: true });
  byId("product").scrollIntoView();
}

/** @param {string} id */
function addButton(id, text = "Add") {
  return button(text, () => {
    update((state) => addOnce(state, "cart", id));
    byId("announcement").textContent = `${titleOf(id)} is in the cart.`;
  }, `Add ${titleOf(id)} to the cart`);
}

/**
 * @param {string} id
 * @param {string} detail
 * @param {...Child} buttons
 */
function row(id, detail, ...buttons) {
  const link = element("a", { href: addressWith((state) => state.set("product", id)) }, titleOf(id), element("small", {}, joined([titleOf(id) !== id && id, detail])));
  link.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    choose(id);
  });
  return element("li", {}, link, ...buttons);
}

/** @param {Schemas["List"] | Schemas["Found"]} answer */
function noteAnswer(answer) {
  for (const item of answer.items) names.set(item.product_id, item.name);
  const time = timeInWords(answer.as_of);
  byId("age").textContent = (time && `The lists reflect the sales before ${time}.`)
    + (answer.stale ? ` The server has been unable to read new results for ${answer.age_seconds} seconds.` : "");
}

/** @param {string} id */
function listPanel(id) {
  /** @type {Panel<Schemas["List"] & {unknown?: string[]}>} */
  const panel = new Panel(byId(id), {
    showsRequest: true,
    onAnswer: noteAnswer,
    draw: ({ items, source, warnings = [], unknown = [] }) => [
      ...warnings.map((warning) => element("p", { className: "caution" }, warning.detail)),
      unknown.length > 0 && element("p", { className: "caution" }, `The server does not know these ids: ${unknown.join(", ")}.`),
      items.length ? SOURCES[source] && aside(SOURCES[source]) : !warnings.length && aside("No product is related closely enough to suggest."),
      element("ol", { className: "rows" }, ...items.map(({ product_id: other, basis, fallback }) => row(
        other,
        joined([basis, fallback && "fallback"]),
        addButton(other),
        button("Leave out", () => update((state) => addOnce(state, "exclude", other)), `Leave out ${titleOf(other)}`)))),
    ],
  });
  return panel;
}

const lists = new Map(["similar", "substitutes", "complements"].map((list) => [list, listPanel(list)]));
const suggested = listPanel("suggested");

/** @type {Panel<Schemas["Found"]>} */
const found = new Panel(byId("found"), {
  showsRequest: true,
  onAnswer: (answer) => {
    noteAnswer(answer);
    if (!byId("categories").childElementCount) void offerCategories();
  },
  draw: ({ items }) => [
    !items.length && aside(search.value.trim() ? "No product has these words in its name or id." : "The server has no products yet."),
    element("ol", { className: "rows" }, ...items.slice(0, mostMatches).map((product) => row(
      product.product_id,
      joined([shelfOf(product), product.rare && "rare", !product.available && "unavailable"]),
      addButton(product.product_id)))),
    items.length > mostMatches && (mostMatches === MANY_MATCHES ? aside("More products match. Add a word.") : element("p", {}, button("More matches", () => {
      mostMatches = MANY_MATCHES;
      draw();
    }))),
  ],
});

/** @type {Panel<Schemas["Product"]>} */
const about = new Panel(byId("about"), {
  onAnswer: (product) => {
    names.set(product.product_id, product.name);
    byId("title").textContent = titleOf(product.product_id);
  },
  draw: (product) => [
    aside(joined([
      product.name && product.product_id,
      shelfOf(product),
      product.baskets !== null && `in ${basketsInWords(product.baskets)}`,
    ])),
    product.rare && aside("This product is rare: it is in too few baskets to have lists of its own."),
    product.staple && aside("This product is a staple: it is bought with almost everything."),
    !product.available && element("p", { className: "caution" }, `This product is on no list: ${product.not_offered?.replaceAll("_", " ") ?? "it is unavailable"}.`),
    addButton(product.product_id, "Add to the cart"),
  ],
});

/** The names only help with typing, so a failure is left to the panels to report. */
async function offerCategories() {
  const answer = /** @type {Schemas["Categories"] | null} */ (await ask({ path: "categories" }).catch(() => null));
  // An empty option marks the list as loaded, in a shop that has no categories.
  if (answer) fill(byId("categories"), [element("option", {}), ...answer.items.map(({ name }) => element("option", { value: name }))]);
}

/** After a reload the address has only the ids of the cart and of the products that are left out. */
async function learnNames() {
  const state = currentState();
  const unnamed = [...state.getAll("cart"), ...state.getAll("exclude")].filter((id) => !names.has(id));
  await Promise.allSettled(unnamed.map(async (id) => {
    const product = /** @type {Schemas["Product"]} */ (await ask({ path: `${pathOf(id)}?limit=1` }));
    names.set(id, product.name);
  }));
  if (unnamed.length) draw();
}

/** @param {string[]} cart */
function drawCart(cart) {
  byId("to-cart").textContent = cart.length ? `Cart (${cart.length})` : "Cart";
  fill(byId("cart"), [
    !cart.length && aside("The cart is empty. Add a product from the search or from a list."),
    element("ol", { className: "rows" }, ...cart.map((id) => row(id, "", button("Remove", () => {
      byId("cart-title").focus({ preventScroll: true });
      update((state) => remove(state, "cart", id));
    }, `Remove ${titleOf(id)} from the cart`)))),
  ]);
}

function draw() {
  const state = currentState();
  const filters = suffixOf(filtersIn(state));
  const inStore = [...state].filter(([name]) => name === "store");
  const product = state.get("product");
  const cart = state.getAll("cart");

  if (search !== document.activeElement) search.value = state.get("q") ?? "";
  // One match more than is shown tells whether there are more.
  found.show({ path: `products?${new URLSearchParams([["q", state.get("q") ?? ""], ["limit", String(mostMatches + 1)], ...inStore])}` });
  drawFilters(state, update, titleOf);
  byId("product").hidden = !product;
  byId("title").textContent = titleOf(product ?? "");
  about.show(product ? { path: pathOf(product) + suffixOf(new URLSearchParams(inStore)) } : null);
  for (const [list, panel] of lists) panel.show(product ? { path: `${pathOf(product)}/${list}${filters}` } : null);
  drawCart(cart);
  suggested.show({ path: `cart/complements${filters}`, body: { product_ids: cart } });
}

let typingTimer = 0;
search.addEventListener("input", () => {
  const words = search.value;
  clearTimeout(typingTimer);
  typingTimer = setTimeout(() => {
    mostMatches = FEW_MATCHES;
    update((state) => setOrRemove(state, "q", words));
  }, TYPING_PAUSE_MILLIS);
});
addEventListener("popstate", draw);
onNewKey(() => void learnNames());
ignoreDoubleClicks();
connectFilters(update);
showLatestAlerts(byId("alert-list"));
draw();
if (currentState().get("product") && !location.hash) revealProduct();
void learnNames();
