// Reads the page's data. Each block is parsed when a view first needs it, so a large shop's report opens quickly.
/* exported shop, loadProducts, productAt, productWithId, cardOf */

/** @param {string} name */
const blockNamed = (name) => document.getElementById(`data-${name}`);

/** @type {Shop} */
const shop = /** @type {Shop} */ (parseJson(blockNamed("shop")?.textContent ?? ""));

/** @type {Map<string, Promise<unknown>>} */
const parsedBlocks = new Map();

/** All the products, the best-seller first. It is empty until {@link loadProducts} has finished. @type {Product[]} */
let products = [];

/**
 * @param {string} text
 * @returns {unknown}
 */
function parseJson(text) {
  return JSON.parse(text);
}

/** @param {string} name */
async function parseBlock(name) {
  const block = blockNamed(name);
  if (!block) throw new Error(`The report lacks its data “${name}”.`);
  if (block.getAttribute("type") === "application/json") return parseJson(block.textContent);
  const letters = atob(block.textContent);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return parseJson(await new Response(new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"))).text());
}

/** @param {string} name */
function dataOf(name) {
  const parsed = parsedBlocks.get(name) ?? parseBlock(name);
  parsedBlocks.set(name, parsed);
  return parsed;
}

async function loadProducts() {
  const index = /** @type {ProductIndex} */ (await dataOf("products"));
  if (products.length) return;
  products = index.ids.map((id, number) => {
    const [category, subcategory, shelf] = itemAt(index.labels, itemAt(index.label_of, number));
    const name = itemAt(index.names, number);
    const formerIds = index.former_ids[number] ?? [];
    return { number, id, formerIds, name, title: name || id, category, subcategory, shelf: shop.shelves[shelf], baskets: itemAt(index.baskets, number) };
  });
}

/**
 * Returns an item that the data is known to have.
 *
 * @template T
 * @param {readonly T[]} list
 * @param {number} at
 */
function itemAt(list, at) {
  const item = list[at];
  if (item === undefined) throw new Error(`The report's data has no item ${at} in a list of ${list.length}.`);
  return item;
}

/** @param {number} number */
const productAt = (number) => itemAt(products, number);

/** An id that has been replaced gives its successor. @param {string | undefined} id */
const productWithId = (id = "") => products.find((product) => product.formerIds.includes(id)) ?? products.find((product) => product.id === id);

/** @param {Product} product */
async function cardOf(product) {
  const cards = /** @type {Card[]} */ (await dataOf(`cards-${Math.floor(product.number / shop.cards_in_block)}`));
  return itemAt(cards, product.number % shop.cards_in_block);
}
