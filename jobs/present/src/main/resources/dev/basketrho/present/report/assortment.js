// The view of the map: which product, group or search its address marks, and the lists below the chart that map.js draws.
if (blockNamed("map")) {
  /** @type {Promise<Assortment> | undefined} */
  let loading;
  /** @type {WeakMap<Element, Marks>} */
  const marksOfContent = new WeakMap();

  /** @returns {Promise<Assortment>} */
  const read = async () => {
    const [[names, placed]] = await Promise.all([/** @type {Promise<MapData>} */ (dataOf("map")), loadProducts()]);
    /** @type {ProductSet[]} */
    const groups = names.map((name, at) => ({ name, address: addressOf("assortment", "group", at + 1), colour: colourAt(at), members: [] }));
    const dots = new Map(placed.map(([number, group, x, y]) => [productAt(number), { product: productAt(number), group: itemAt(groups, group), x: x / 1e4, y: y / 1e4 }]));
    dots.forEach((dot) => dot.group.members.push(dot.product));
    return { groups, dots, find: searchAmong([...dots.keys()]), chart: drawMap(groups, dots) };
  };
  const load = () => (loading ??= read());

  /** @type {Assortment["chart"] | undefined} */
  let mapChart;

  /**
   * @param {Element} content
   * @param {Assortment} assortment
   * @param {string | undefined} id
   * @returns {Promise<Marks>}
   */
  const markProduct = async (content, { dots }, id) => {
    const product = productWithId(id);
    const group = product && dots.get(product)?.group;
    if (!product || !group) throw new NotFound();
    const [, , , , , , lists] = await cardOf(product);
    const neighbours = (lists?.[0] ?? []).map(([other]) => productAt(other)).filter((other) => dots.has(other));
    if (neighbours.length) {
      add(content, "h2", {}, `The products most like ${product.title}`);
      add(content, "ol", { class: "members neighbours" }, ...neighbours.map((other) => element("li", {}, element("a", { href: addressOf("assortment", "product", other.id) }, other.title))));
    }
    const sentence = [element("b", {}, productLink(product)), " is in the group ", element("a", { href: group.address }, group.name), ". Its name leads to its card."];
    return { named: [product, ...neighbours], lit: group.members, group, sentence };
  };

  /**
   * @param {Element} content
   * @param {Assortment} assortment
   * @param {string[]} parts
   * @returns {Promise<Marks> | Marks}
   */
  const mark = (content, assortment, [kind, key = ""]) => {
    if (!kind) return { named: [], sentence: [] };
    if (kind === "product") return markProduct(content, assortment, key);
    const group = kind === "group" ? assortment.groups[Number(key) - 1] : undefined;
    if (!group && kind !== "search") throw new NotFound();
    const lit = group?.members ?? assortment.find(key);
    const title = group?.name ?? `Products that match “${key}”`;
    add(content, "h2", {}, title);
    addMembers(content, lit, group ? `group-${key}` : "products");
    return { named: [], lit, group, sentence: [element("b", {}, title), `: ${plural(lit.length, "product")}, listed below the map.`] };
  };

  suggestProducts("map-search", async () => (await load()).find,
    (product) => addressOf("assortment", "product", product.id), (query) => addressOf("assortment", "search", query));

  views.set("assortment", {
    async render(content, parts) {
      const assortment = await load();
      mapChart = assortment.chart;
      marksOfContent.set(content, await mark(content, assortment, parts));
      add(content, "h2", {}, "The groups");
      addSetCards(content, assortment.groups, (group) => group);
    },
    show(_, visit) {
      const marks = marksOfContent.get(visit.content);
      if (!marks) return;
      byId("map-found").replaceChildren(...marks.sentence);
      mapChart?.(marks, visit);
    },
  });
}
