// The parts of a shelf's page on what shoppers choose first: the decision tree, and the layout that follows from it.
/* exported addChoices, addLayout */

/** @param {Preference} preference */
const attributeInWords = ({ attribute, by_words: byWords }) => (byWords ? `a ${attribute}` : attribute);

/** Names what shoppers keep. For words in the names, it gives the words themselves. @param {Preference} preference */
const preferenceInWords = ({ attribute, by_words: byWords, values }) => (byWords ? values.slice(0, 3).map((word) => `“${word}”`).join(" or ") : attribute);

/** Names a branch or a block that has no value. @param {Preference} split */
const withoutValue = (split) => (split.by_words ? "The other products" : `No ${split.attribute} given`);

/**
 * @param {Preference} preference
 * @param {boolean} bySwitches
 */
const keptInWords = ({ kept, by_chance }, bySwitches) =>
  `${percent(kept)} of ${bySwitches ? "switches keep" : "the pairs of products that are bought alike share"} it, against ${percent(by_chance)} by chance`;

/**
 * @param {Element} parent
 * @param {Branch} node
 * @param {boolean} bySwitches
 * @param {boolean} isRoot
 */
function addSplit(parent, { split, branches }, bySwitches, isRoot) {
  if (!split) return;
  add(parent, "p", { class: "split" }, element("b", {}, `${isRoot ? "First" : "Then"} by ${attributeInWords(split)}`),
    `, with a strength of ${decimal(split.strength)}${isRoot ? "" : `: ${keptInWords(split, bySwitches)}`}`);
  const list = add(parent, "ul", isRoot ? { class: "choices" } : {});
  fillInSteps(list, branches, 8, (branch, at) => {
    const item = add(list, "li");
    const label = [element("b", {}, branch.value || withoutValue(split)), " ", element("small", {}, `${plural(branch.products, "product")}, ${percent(branch.share)} of the shelf's units`)];
    if (branch.split) {
      const folded = addFolded(item, ...label);
      folded.open = at === 0;
      addSplit(folded, branch, bySwitches, false);
    } else {
      item.append(...label, element("small", {}, branch.products > 1 ? "The best-seller is " : "This is ", productLink(productAt(branch.best_seller))));
    }
  });
}

/**
 * @param {Element} parent
 * @param {Choices} choices
 */
function addChoices(parent, { why_no_tree: whyNoTree, by_switches: bySwitches, basis, preferences, root }) {
  add(parent, "h2", {}, "What shoppers choose first");
  const [first, ...others] = preferences;
  if (whyNoTree || !first) {
    add(parent, "p", { class: "lead" }, whyNoTree);
    return;
  }
  const choice = first.by_words ? `first by ${attributeInWords(first)}, such as ${preferenceInWords(first)}` : `the ${first.attribute} first`;
  add(parent, "p", { class: "lead" }, element("b", {}, `Shoppers ${bySwitches ? "choose" : "seem to choose"} ${choice}`), `: ${keptInWords(first, bySwitches)}.`);
  add(parent, "p", { class: "aside" },
    bySwitches
      ? `A switch is when a customer takes another product of this shelf on the next visit. The tree rests on ${basis}. `
      : `The receipts show too few customers' switches, so the tree rests on ${basis}. These are not switches, and they are weaker evidence. `,
    "A strength of 0 is chance, and 1 means that the attribute is always kept.",
    others.length ? ` Across the whole shelf, shoppers also keep ${others.map((other) => `${preferenceInWords(other)} (${decimal(other.strength)})`).join(", ")}.` : "");
  addSplit(parent, root, bySwitches, true);
}

/**
 * @param {Element} parent
 * @param {Block[]} blocks
 * @param {Preference | null} split makes the blocks
 * @param {ShelfEntry} shelf
 */
function addLayout(parent, blocks, split, shelf) {
  /** @param {Block} block */
  const nameOf = (block) => block.name || (split ? withoutValue(split) : "All the products");
  /** @param {Block} block */
  const sizeOf = (block) => d3.sum(block.sections, ([, members]) => members.length);
  add(parent, "h2", {}, "Layout");
  add(parent, "p", {}, split
    ? `Arrange the shelf in ${plural(blocks.length, "block")} by ${attributeInWords(split)}, in this order. Open a block for the order of its products.`
    : "Without a decision tree, the shelf is one block. Open it for the order of its products.");
  const others = d3.sum(blocks, sizeOf) - shelf.products;
  if (others > 0) add(parent, "p", { class: "aside" }, `The layout also keeps a place for ${plural(others, "product")} with no sales in the period, or not on offer at present.`);
  if (blocks.length > 1) {
    const parts = blocks.map((block, at) => element("span", { style: `--share: ${sizeOf(block)}; --colour: ${colourAt(at)}`, title: nameOf(block) }, element("b", {}, nameOf(block))));
    add(parent, "div", { class: "strip", "aria-hidden": "true", style: blocks.length > 60 ? "gap: 0" : "" }, ...parts);
  }
  const list = add(parent, "ol", { class: "blocks" });
  fillInSteps(list, blocks, 8, (block, at) => {
    const folded = addFolded(add(list, "li", { style: `--colour: ${colourAt(at)}` }), element("b", {}, `${at + 1}. ${nameOf(block)}`), " ", element("small", {}, plural(sizeOf(block), "product")));
    const members = add(folded, "ol", { class: "members" });
    fillInSteps(members, block.sections.flatMap(([section, numbers]) => numbers.map((number) => ({ section, number }))), 60, ({ section, number }) => {
      add(members, "li", {}, productLink(productAt(number)), section && " ", section && element("small", {}, section));
    });
  });
}
