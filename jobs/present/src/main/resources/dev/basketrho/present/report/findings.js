// The ranked findings after the first screen, and all the cases of one kind of finding. Their markup has been escaped by Html in Java.
{
  /** @param {string} markup */
  const fromMarkup = (markup) => Object.assign(element("template"), { innerHTML: markup }).content;

  /** @param {RankedFinding[]} ranked */
  const rankedBox = (ranked) => {
    const further = ranked.filter(([isOnFirstScreen]) => !isOnFirstScreen);
    const box = element("div", { class: "advice", id: "ranked" });
    const header = add(box, "header", {}, element("h2", {}, "What to act on next"));
    add(header, "p", {}, further.length ? "These findings follow those of " : "No finding is worth acting on besides those of ", element("a", { href: "#overview" }, "the first screen"),
      further.length ? ", and are ranked in the same way." : ".");
    /** @param {string} markup */
    const cellOf = (markup) => csvCell(fromMarkup(markup).textContent);
    addDownload(header, `Download the whole ranking (${plural(ranked.length, "row")})`, "ranked-findings", [
      ["rank", "on_first_screen", "action", "evidence", "worth", "what_that_figure_is"],
      ...ranked.map(([isOnFirstScreen, action, evidence, , caption, worth], at) => [at + 1, isOnFirstScreen, cellOf(action), cellOf(evidence), worth, csvCell(caption)]),
    ]);
    const list = add(add(box, "div"), "ul", { class: "cases" });
    fillInSteps(list, further, 5, ([, action, evidence, figure, caption]) => {
      add(list, "li", {}, fromMarkup(action), element("small", {}, element("b", {}, `${figure} ${caption}.`), " ", fromMarkup(evidence)));
    });
    return box;
  };

  /**
   * @param {Element} parent
   * @param {string} table
   */
  const addCases = async (parent, table) => {
    const box = document.querySelector(`#findings article#${CSS.escape(table)}`);
    if (!box) throw new NotFound();
    const cases = /** @type {string[]} */ (await dataOf(`cases-${table}`));
    add(parent, "h1", {}, box.querySelector("h2")?.textContent ?? "");
    box.querySelectorAll("header > p").forEach((paragraph) => parent.append(paragraph.cloneNode(true)));
    const list = add(parent, "ul", { class: "cases" });
    fillInSteps(list, cases, 50, (markup) => list.append(fromMarkup(markup)));
  };

  views.set("findings", {
    async render(content, [table]) {
      if (table) {
        await addCases(content, table);
      } else if (blockNamed("ranked")) {
        const ranked = /** @type {RankedFinding[]} */ (await dataOf("ranked"));
        if (!document.getElementById("ranked")) document.querySelector("#findings .index > h1")?.after(rankedBox(ranked));
      }
    },
  });
}
