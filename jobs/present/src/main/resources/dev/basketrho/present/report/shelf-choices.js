// The parts of a shelf's page on what shoppers choose first: the decision tree, and the layout that follows from it.
/* exported addChoices, addLayout */

/** @param {string} attribute */
const attributeInWords = (attribute) => (attribute === "name" ? "a word in the name" : attribute.replaceAll("_", " "));

/** Names a branch or a block that has no value. @param {string | undefined} attribute */
const withoutValue = (attribute) => (attribute === "name" ? "The other products" : `No ${attributeInWords(attribute ?? "value")} given`);

/**
 * @param {Preference} preference
 * @param {boolean} bySwitches
 */
const keptInWords = ({ kept, by_chance }, bySwitches) =>
  `${percent(kept)} of ${bySwitches ? "switches keep" : "the pairs that are bought alike share"} it, against ${percent(by_chance)} by chance`;

/**
 * @param {Element} parent
 * @param {Branch} node
 * @param {boolean} bySwitches
 * @param {boolean} isRoot
 */
function addSplit(parent, { split, branches }, bySwitches, isRoot) {
  if (!split) return;
  add(parent, "p", { class: "split" }, element("b", {}, `${isRoot ? "First" : "Then"} by ${attributeInWords(split.attribute)}`),
    `, with a strength of ${decimal(split.strength)}${isRoot ? "" : `: ${keptInWords(split, bySwitches)}`}`);
  const list = add(parent, "ul", isRoot ? { class: "choices" } : {});
  fillInSteps(list, branches, 8, (branch, at) => {
    const item = add(list, "li");
    const label = [element("b", {}, branch.value || withoutValue(split.attribute)), " ", element("small", {}, `${plural(branch.products, "product")}, ${percent(branch.share)} of the shelf's units`)];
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
function addChoices(parent, { reason, by_switches: bySwitches, observations, preferences, root }) {
  add(parent, "h2", {}, "What shoppers choose first");
  const [first, ...others] = preferences;
  if (reason || !first) {
    add(parent, "p", { class: "lead" }, `The data cannot tell, because ${reason}.`);
    return;
  }
  const choice = first.attribute === "name"
    ? `first by a word in the name, such as ${first.values.slice(0, 3).map((word) => `“${word}”`).join(" or ")}`
    : `the ${attributeInWords(first.attribute)} first`;
  add(parent, "p", { class: "lead" }, element("b", {}, `Shoppers ${bySwitches ? "choose" : "seem to choose"} ${choice}`), `: ${keptInWords(first, bySwitches)}.`);
  add(parent, "p", { class: "aside" },
    bySwitches
      ? `A switch is when a customer takes another product of this shelf on the next visit. The tree rests on ${plural(observations, "customer")} who switched. `
      : `The receipts show too few customers' switches, so the tree rests on ${plural(observations, "pair")} of products that are bought alike, which means with the same other products. These are not switches, and they are weaker evidence. `,
    "A strength of 0 is chance, and 1 means that the attribute is always kept.",
    others.length ? ` Across the whole shelf, shoppers also keep ${others.map((other) => `${attributeInWords(other.attribute)} (${decimal(other.strength)})`).join(", ")}.` : "");
  addSplit(parent, root, bySwitches, true);
}

/**
 * @param {Element} parent
 * @param {Block[]} blocks
 * @param {string | undefined} attribute that the blocks are made by
 */
function addLayout(parent, blocks, attribute) {
  /** @param {Block} block */
  const nameOf = (block) => block.name || (attribute ? withoutValue(attribute) : "All the products");
  /** @param {Block} block */
  const sizeOf = (block) => d3.sum(block.sections, ([, members]) => members.length);
  add(parent, "h2", {}, "Layout");
  add(parent, "p", {}, attribute
    ? `Arrange the shelf in ${plural(blocks.length, "block")} by ${attributeInWords(attribute)}, in this order. Open a block for the order of its products.`
    : "Without a decision tree, the shelf is one block. Open it for the order of its products.");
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
