// The parts of a shelf's page on what shoppers choose first: the decision tree, and the layout that follows from it.
/* exported addChoices, addLayout */

/** @param {Preference} preference */
const attributeInWords = ({ attribute, by_words: byWords }) => (byWords ? `a ${attribute}` : attribute);

/** Names what shoppers keep. Words in the names make groups, of which the products with none of the words are one. @param {Preference} preference */
const preferenceInWords = ({ attribute, by_words: byWords, values }) => (byWords ? `${values.slice(0, 3).map((word) => `“${word}”`).join(", ")}, or the rest` : attribute);

/** @param {Preference} preference */
const strengthInWords = ({ strength, is_slight: isSlight }) => `${decimal(strength)}${isSlight ? " (a slight lean)" : ""}`;

/** Names the products that keep a place on a shelf, but are not among its products by sales. @param {number} number */
const outsideRange = (number) => `${plural(number, "product")} with no sales in the period, or not offered at present`;

/** Names a branch or a block that has no value. @param {Preference} split */
const withoutValue = (split) => (split.by_words ? "The other products" : `No ${split.attribute} given`);

/**
 * @param {Preference} preference
 * @param {boolean} bySwitches
 */
function keptInWords(preference, bySwitches) {
  const [cases, keep, stay] = bySwitches ? ["switches", "keep", "stay"] : ["the pairs of products that are bought alike", "share", "are"];
  const outcome = preference.by_words ? `${stay} in one group (such as ${preferenceInWords(preference)})` : `${keep} it`;
  return `${percent(preference.kept)} of ${cases} ${outcome}, against ${percent(preference.by_chance)} by chance`;
}

/**
 * @param {Element} parent
 * @param {Branch} node
 * @param {boolean} bySwitches
 * @param {boolean} isRoot
 */
function addSplit(parent, { split, branches }, bySwitches, isRoot) {
  if (!split) return;
  add(parent, "p", { class: "split" }, element("b", {}, `${isRoot ? "First" : "Then"} by ${attributeInWords(split)}`),
    `, with a strength of ${strengthInWords(split)}${isRoot ? "" : `: ${keptInWords(split, bySwitches)}`}`);
  const list = add(parent, "ul", isRoot ? { class: "choices" } : {});
  fillInSteps(list, branches, 8, (branch, at) => {
    const item = add(list, "li");
    const label = [element("b", {}, branch.value || withoutValue(split)), " ", element("small", {}, `${plural(branch.products, "product")}, ${percent(branch.share)} of the shelf's units`)];
    if (branch.split) {
      const folded = addFolded(item, ...label);
      folded.open = at === 0;
      addSplit(folded, branch, bySwitches, false);
    } else if (branch.best_seller === null) {
      item.append(...label, element("small", {}, "Not offered at present, or without sales in the period"));
    } else {
      item.append(...label, element("small", {}, branch.products > 1 ? "The best-seller is " : "This is ", productLink(productAt(branch.best_seller))));
    }
  });
}

/**
 * @param {Element} parent
 * @param {Choices} choices
 * @param {ShelfEntry} shelf
 */
function addChoices(parent, { why_no_tree: whyNoTree, by_switches: bySwitches, why_no_switches: whyNoSwitches, basis, cautions, preferences, root }, shelf) {
  add(parent, "h2", {}, "What shoppers choose first");
  const [first, ...others] = preferences;
  if (whyNoTree || !first) {
    add(parent, "p", { class: "lead" }, whyNoTree);
    return;
  }
  const choice = first.by_words ? `first by ${attributeInWords(first)}` : `the ${first.attribute} first`;
  const claim = first.is_slight
    ? `Shoppers ${bySwitches ? "lean" : "seem to lean"} only slightly towards choosing ${choice}`
    : `Shoppers ${bySwitches ? "choose" : "seem to choose"} ${choice}`;
  add(parent, "p", { class: "lead" }, element("b", {}, claim), `: ${keptInWords(first, bySwitches)}.`);
  if (cautions.length) add(parent, "p", { class: "caution" }, cautions.join(" "));
  const alsoKept = others.map((other) => `${other.by_words ? `to a group such as ${preferenceInWords(other)}` : `the ${other.attribute}`} (${decimal(other.strength)})`);
  add(parent, "p", { class: "aside" },
    bySwitches
      ? `A switch is when a customer takes another product of this shelf on the next visit. The tree rests on ${basis}. `
      : `Because ${whyNoSwitches}, the tree rests on ${basis}. These are not switches, and they are weaker evidence. `,
    "A strength of 0 is chance, and 1 means that the attribute is always kept.",
    others.length ? ` Across the whole shelf, shoppers also keep ${alsoKept.join("; ")}.` : "",
    root.products > shelf.products ? ` Like the layout, the tree also counts ${outsideRange(root.products - shelf.products)}.` : "");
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
  const nameOf = (block) => block.name || (split ? withoutValue(split) : blocks.length > 1 ? "Products with one label" : "All the products");
  /** @param {Block} block */
  const sizeOf = (block) => d3.sum(block.sections, ([, members]) => members.length);
  add(parent, "h2", {}, "Layout");
  const advice = split?.is_slight ? "So slight a lean is no reason to rebuild the shelf. If you rearrange it anyway, use" : "Arrange the shelf in";
  add(parent, "p", {}, split
    ? `${advice} ${plural(blocks.length, "block")} by ${attributeInWords(split)}, in this order.`
    : `Without a decision tree, the shelf ${blocks.length > 1 ? "has a block for each of its labels in the catalog" : "is one block"}.`,
    ` Open ${blocks.length > 1 ? "a block" : "it"} for the order of its products.`);
  const others = d3.sum(blocks, sizeOf) - shelf.products;
  if (others > 0) add(parent, "p", { class: "aside" }, `The layout also keeps a place for ${outsideRange(others)}.`);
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
