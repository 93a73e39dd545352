// Shows a long list a part at a time, and opens what is folded when the view is printed.
/* exported fillInSteps */

/** For each list's controls, the function that lengthens the list for printing, or shortens it again. */
const printedLengths = /** @type {WeakMap<Element, (isPrinting: boolean) => void>} */ (new WeakMap());

/**
 * Fills a list or a table's body with its first items, and adds buttons for the others.
 *
 * @template T
 * @param {HTMLElement} list
 * @param {T[]} items
 * @param {number} first how many to show at first
 * @param {(item: T, at: number) => void} addItem adds one child to the list
 */
function fillInSteps(list, items, first, addItem) {
  const STEP = 100;
  const MOST_AT_ONCE = 2000;
  const MOST_PRINTED = 500;
  const status = element("span", { role: "status" });
  const more = element("button");
  const all = element("button", {}, `Show all ${count(items.length)}`);
  const controls = element("p", { class: "more" }, status, more, all);
  let chosen = first;

  /** @param {number} wanted */
  function show(wanted) {
    const shown = Math.min(wanted, items.length);
    const present = list.childElementCount;
    items.slice(present, shown).forEach((item, at) => addItem(item, present + at));
    for (let extra = present - shown; extra > 0; extra--) list.lastElementChild?.remove();
    const left = items.length - shown;
    status.textContent = `These are the first ${count(shown)} of ${count(items.length)}.`;
    more.textContent = `Show ${Math.min(left, STEP)} more`;
    all.hidden = left <= STEP || left > MOST_AT_ONCE;
    controls.hidden = left === 0;
  }

  /** @param {number} wanted */
  function lengthen(wanted) {
    const firstNew = chosen;
    show((chosen = wanted));
    /** @type {HTMLElement | null | undefined} */ (list.children[firstNew]?.querySelector("summary, a"))?.focus();
  }

  show(first);
  if (items.length <= first) return;
  (list.tagName === "TBODY" ? list.parentElement : list)?.after(controls);
  more.addEventListener("click", () => lengthen(chosen + STEP));
  all.addEventListener("click", () => lengthen(items.length));
  printedLengths.set(controls, (isPrinting) => show(isPrinting ? Math.max(chosen, MOST_PRINTED) : chosen));
}

{
  /** @type {Set<Element>} */
  const opened = new Set();

  /**
   * @param {Element} part
   * @param {boolean} isPrinting
   */
  const unfold = (part, isPrinting) => {
    if (part instanceof HTMLDetailsElement) part.open = isPrinting;
    else printedLengths.get(part)?.(isPrinting);
  };

  /** A longer list may hold further folded parts. */
  const beforePrint = () => {
    const parts = [...document.querySelectorAll(".view.current :is(details:not([open]), .more)")].filter((part) => !opened.has(part));
    for (const part of parts) {
      opened.add(part);
      unfold(part, true);
    }
    if (parts.length) beforePrint();
  };

  window.addEventListener("beforeprint", beforePrint);
  window.addEventListener("afterprint", () => {
    opened.forEach((part) => unfold(part, false));
    opened.clear();
  });
}
