// Lists the map's groups and the tree's clusters, and the products of one of them, to read and to download.
/* exported nameCluster, addSetCards, addMembers */

/** @param {Product[]} members the best-seller first */
const examplesOf = (members) => members.slice(0, 2).map((product) => product.title).join(" · ");

/**
 * Names a cluster by up to three shelves or categories that hold two thirds of it, and otherwise by its best-sellers.
 *
 * @param {Product[]} members the best-seller first
 */
function nameCluster(members) {
  /** @param {"category" | "subcategory"} level */
  const byLabels = (level) => {
    const sizes = d3.rollups(members, (same) => same.length, (product) => product.shelf?.[level] ?? product[level]);
    const common = d3.sort(sizes.filter(([label, size]) => label && size >= members.length / 8), ([, size]) => -size).slice(0, 3);
    return d3.sum(common, ([, size]) => size) >= (members.length * 2) / 3 ? common.map(([label]) => label).join(" · ") : "";
  };
  return (members.length > 1 && (byLabels("subcategory") || byLabels("category"))) || `${examplesOf(members)}${members.length > 2 ? " and others" : ""}`;
}

/**
 * @template T
 * @param {Element} parent
 * @param {T[]} sets
 * @param {(set: T) => ProductSet} describe is called only for the sets that are shown
 */
function addSetCards(parent, sets, describe) {
  const list = add(parent, "ul", { class: "cards" });
  fillInSteps(list, sets, 40, (set) => {
    const { name, address, colour, members } = describe(set);
    const examples = examplesOf(members);
    add(list, "li", { style: `--colour: ${colour}` }, element("a", { href: address }, name),
      element("small", {}, `${plural(members.length, "product")}${name.includes(examples) ? "" : `, such as ${examples}`}`));
  });
}

/**
 * Writes a cell as CsvTable does in Java. Text that a spreadsheet would run as a formula gets an apostrophe, unless it is a signed id.
 *
 * @param {string} text
 * @param {boolean} isId
 */
function csvCell(text, isId = false) {
  const guarded = /^'*\s*[=+\-@]/.test(text) && !(isId && /^[+-][\w.-]*$/.test(text)) ? `'${text}` : text;
  return /[",\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/**
 * @param {Element} parent
 * @param {Product[]} members
 * @param {string} file the name to download them under, without its extension
 */
function addMembers(parent, members, file) {
  const rows = members.map(({ id, name, category, subcategory, baskets }) => `${[csvCell(id, true), csvCell(name), csvCell(category), csvCell(subcategory), baskets].join(",")}\n`);
  // A spreadsheet recognises UTF-8 by the byte-order mark.
  const href = `data:text/csv;charset=utf-8,${encodeURIComponent(`\uFEFFproduct_id,name,category,subcategory,baskets\n${rows.join("")}`)}`;
  add(parent, "p", { class: "onward" }, element("a", { download: `${file}.csv`, href }, `Download the list (${plural(members.length, "product")})`));
  const list = add(parent, "ol", { class: "members" });
  fillInSteps(list, members, 60, (product) => add(list, "li", {}, productLink(product)));
}
