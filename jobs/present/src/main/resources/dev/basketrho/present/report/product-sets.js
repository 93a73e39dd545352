// Lists the map's groups and the tree's clusters, and the products of one of them, to read and to download.
/* exported nameCluster, addSetCards, addMembers */

/** @param {Product[]} members the best-seller first */
const examplesOf = (members) => members.slice(0, 2).map((product) => product.title).join(" · ");

/**
 * Names a cluster by up to three shelves or categories that hold two thirds of it, and otherwise by its best-sellers.
 * A shelf that is only a number tells a reader nothing.
 *
 * @param {Product[]} members the best-seller first
 */
function nameCluster(members) {
  /** @param {"category" | "subcategory"} level */
  const byLabels = (level) => {
    const sizes = d3.rollups(members, (same) => same.length, (product) => product.shelf?.[level] ?? product[level]);
    const common = d3.sort(sizes.filter(([label, size]) => /\p{L}/u.test(label) && size >= members.length / 8), ([, size]) => -size).slice(0, 3);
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
 * @param {Element} parent
 * @param {Product[]} members
 * @param {string} file the name to download them under, without its extension
 */
function addMembers(parent, members, file) {
  const rows = members.map(({ id, name, category, subcategory, baskets }) => [csvCell(id, true), csvCell(name), csvCell(category), csvCell(subcategory), baskets]);
  addDownload(parent, `Download the list (${plural(members.length, "product")})`, file, [["product_id", "name", "category", "subcategory", "baskets"], ...rows]);
  const list = add(parent, "ol", { class: "members" });
  fillInSteps(list, members, 60, (product) => add(list, "li", {}, productLink(product)));
}
