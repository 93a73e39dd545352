// Builds the parts that the views share. Users' text enters the page only as text nodes and attribute values.
/* exported byId, productLink, shelfLink, shelfTitle, joined, colourAt, bar, addTable, addRow, addFolded */

const PALETTE = ["#0f6e6e", "#b5600f", "#4a63a8", "#a33f5c", "#527a26", "#7a54a0", "#1f7f9e", "#866a24", "#c2503a", "#56707a"];

/** @param {number} number */
const colourAt = (number) => itemAt(PALETTE, number % PALETTE.length);

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Record<string, string | number>} attributes
 * @param {...Content} children
 */
function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {Element} parent
 * @param {T} tag
 * @param {Record<string, string | number>} attributes
 * @param {...Content} children
 */
const add = (parent, tag, attributes = {}, ...children) => parent.appendChild(element(tag, attributes, ...children));

/** @param {string} id */
function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The report has no element “${id}”.`);
  return found;
}

/** Returns a view's address, as Html does in Java. @param {...(string | number)} parts */
const addressOf = (...parts) => `#${parts.map(encodeURIComponent).join("/")}`;

/** @param {Product} product */
const productLink = (product) => element("a", { href: addressOf("product", product.id) }, product.title);

/** Names a shelf together with its category. @param {ShelfEntry} shelf */
const shelfTitle = (shelf) => shelf.title || (shop.shelves.length > 1 ? "Products without a shelf" : "The whole shop");

/** @param {ShelfEntry} shelf */
const shelfName = (shelf) => shelf.subcategory || shelfTitle(shelf);

/** @param {ShelfEntry} shelf */
const shelfLink = (shelf, text = shelfName(shelf)) => element("a", { href: addressOf("shelf", shelf.category, shelf.subcategory) }, text);

/**
 * @param {Content[]} parts
 * @param {string} separator
 */
const joined = (parts, separator) => parts.flatMap((part, at) => (at ? [separator, part] : [part]));

/** @param {number} share from 0 to 1 */
const bar = (share) => element("span", { class: "bar", style: `--share: ${share}` });

/**
 * Adds a table whose first column has names and whose other columns have numbers, and returns its body.
 *
 * @param {Element} parent
 * @param {string[]} headings
 */
function addTable(parent, headings) {
  const cells = headings.map((heading, at) => element("th", at ? { scope: "col", class: "number" } : { scope: "col" }, heading));
  return add(add(parent, "table", headings.length === 4 ? { class: "three-numbers" } : {}, element("thead", {}, element("tr", {}, ...cells))), "tbody");
}

/**
 * @param {Element} body
 * @param {Content[]} name
 * @param {string[]} numbers
 */
function addRow(body, name, numbers) {
  return add(body, "tr", {}, element("td", {}, ...name), ...numbers.map((number) => element("td", { class: "number" }, number)));
}

/**
 * @param {Element} parent
 * @param {...Content} summary
 */
const addFolded = (parent, ...summary) => add(parent, "details", {}, element("summary", {}, ...summary));
