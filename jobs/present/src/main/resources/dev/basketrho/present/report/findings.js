// All the cases of one kind of finding.
views.set("findings", {
  async render(content, [table]) {
    if (!table) return;
    const box = document.querySelector(`#findings article#${CSS.escape(table)}`);
    if (!box) throw new NotFound();
    const cases = /** @type {string[]} */ (await dataOf(`cases-${table}`));
    add(content, "h1", {}, box.querySelector("h2")?.textContent ?? "");
    box.querySelectorAll("header > p").forEach((paragraph) => content.append(paragraph.cloneNode(true)));
    const list = add(content, "ul", { class: "cases" });
    // Each case is markup that Html has escaped in Java.
    fillInSteps(list, cases, 50, (markup) => list.insertAdjacentHTML("beforeend", markup));
  },
});
