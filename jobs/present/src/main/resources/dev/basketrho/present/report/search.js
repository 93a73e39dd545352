// Finds products by the rules of ProductSearch in Java. After those matches come the products whose shelf has the words. A replaced id finds its successor.
/* exported searchAmong */

const PUNCTUATION = /(?!%)(?:(?<!\d)\p{P}|\p{P}(?!\d))/gu;

/** Drops what a search ignores: case, accents, apostrophes and the width of characters. @param {string} text */
function fold(text) {
  const plain = /[^ -~]| {2}/.test(text) ? text.normalize("NFKD").replace(/\p{M}/gu, "").replace(/\s+/g, " ") : text;
  return plain.replace(/['’]/g, "").trim().toLowerCase();
}

/** Returns a query's words. A query of punctuation alone is taken as it is. @param {string} folded */
function wordsOf(folded) {
  const words = folded.replace(PUNCTUATION, " ").split(" ").filter(Boolean);
  return words.length ? words : [folded];
}

/**
 * Returns a function that finds products among the given ones, the best fit first.
 *
 * @param {Product[]} candidates
 * @returns {(query: string) => Product[]}
 */
function searchAmong(candidates) {
  /** @type {Map<string, string>} */
  const shelves = new Map();
  const entries = candidates.map((product) => {
    const title = fold(product.title);
    const closedUp = title.replace(PUNCTUATION, "");
    const labels = `${product.category} ${product.subcategory}`;
    const shelf = shelves.get(labels) ?? fold(labels);
    shelves.set(labels, shelf);
    const ids = [product.id, ...product.formerIds].map(fold);
    return { product, ids, title, spellings: closedUp === title ? title : `${title} ${closedUp}`, shelf };
  });
  return (query) => {
    const folded = fold(query);
    const words = wordsOf(folded);
    /** @param {...string} texts */
    const hasWords = (...texts) => words.every((word) => texts.some((text) => text.includes(word)));
    /** @param {string} end */
    const hasWordsBefore = (end) => {
      const patterns = words.map((word) => new RegExp(`(?<![\\p{L}\\p{Nd}])${word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}${end}`, "u"));
      return (/** @type {string} */ text) => folded !== "" && patterns.every((pattern) => pattern.test(text));
    };
    const hasWholeWords = hasWordsBefore("(?![\\p{L}\\p{Nd}])");
    const hasWordStarts = hasWordsBefore("");
    const found = entries.filter(({ ids, spellings, shelf }) => hasWords(spellings, shelf, ...ids));
    return d3.sort(found, ({ product, ids, title, spellings }) => [
      product.id === query, ids.includes(folded) || title === folded, hasWholeWords(spellings), hasWordStarts(spellings), hasWords(spellings), hasWords(spellings, ...ids), true,
    ].indexOf(true)).map((entry) => entry.product);
  };
}
