// Makes an input suggest products as one types, in the manner of an ARIA combobox.
/* exported suggestProducts */

/**
 * @param {string} id of the input
 * @param {() => Promise<(query: string) => Product[]>} loadSearch is called once, when the input is first used
 * @param {(product: Product) => string} addressOfProduct
 * @param {(query: string) => string} addressOfAll
 */
function suggestProducts(id, loadSearch, addressOfProduct, addressOfAll) {
  const MOST_SUGGESTIONS = 7;
  const input = /** @type {HTMLInputElement} */ (byId(id));
  const status = element("p", { class: "aside", role: "status" });
  const list = element("ul", { id: `${id}-options`, role: "listbox", "aria-label": "Matching products" });
  const popup = element("div", { class: "suggestions", hidden: "", tabindex: -1 }, status, list);
  /** @type {ReturnType<typeof loadSearch> | undefined} */
  let search;
  /** @type {string[]} */
  let addresses = [];
  let highlighted = 0;

  /** @param {boolean} isOpen */
  function setOpen(isOpen) {
    popup.hidden = !isOpen;
    input.setAttribute("aria-expanded", String(isOpen));
    [...list.children].forEach((option, at) => option.setAttribute("aria-selected", String(at === highlighted)));
    const active = isOpen ? list.children[highlighted] : undefined;
    if (active) input.setAttribute("aria-activedescendant", active.id);
    else input.removeAttribute("aria-activedescendant");
  }

  /** @param {number} at */
  function choose(at) {
    const address = addresses[at];
    if (address === undefined) return;
    setOpen(false);
    navigate(address);
  }

  /**
   * @param {string} address
   * @param {...Content} label
   */
  function addOption(address, ...label) {
    const at = addresses.push(address) - 1;
    add(list, "li", { id: `${id}-option-${at}`, role: "option" }, ...label).addEventListener("click", () => choose(at));
  }

  async function suggest() {
    const find = await (search ??= loadSearch());
    const query = input.value.trim();
    const found = query ? find(query) : [];
    addresses = [];
    highlighted = 0;
    list.replaceChildren();
    status.textContent = found.length ? `${plural(found.length, "product")} found` : "No product has these words in its name, id or shelf.";
    for (const product of found.slice(0, MOST_SUGGESTIONS)) {
      const labels = [product.name && product.id, product.subcategory || product.category].filter(Boolean).join(" · ");
      addOption(addressOfProduct(product), element("span", {}, product.title), element("small", {}, labels));
    }
    if (found.length > MOST_SUGGESTIONS) addOption(addressOfAll(query), element("b", {}, `Show all ${count(found.length)}`));
    setOpen(query !== "" && document.activeElement === input);
  }

  /** Waits for the products to load, so that a key that is pressed early acts on the suggestions for what was typed. @param {string} key */
  async function press(key) {
    await search;
    if (key === "Enter") {
      choose(highlighted);
    } else if (addresses.length) {
      if (!popup.hidden) highlighted = (highlighted + (key === "ArrowDown" ? 1 : addresses.length - 1)) % addresses.length;
      setOpen(true);
      list.children[highlighted]?.scrollIntoView({ block: "nearest" });
    }
  }

  input.after(popup);
  input.setAttribute("role", "combobox");
  input.setAttribute("aria-autocomplete", "list");
  input.setAttribute("aria-controls", list.id);
  setOpen(false);
  // The input keeps the focus, or it would close the list before the click arrives.
  popup.addEventListener("mousedown", (event) => event.preventDefault());
  input.addEventListener("focus", () => { input.select(); void suggest(); });
  input.addEventListener("input", () => void suggest());
  input.addEventListener("blur", () => setOpen(false));
  input.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && !popup.hidden) {
      event.preventDefault();
      setOpen(false);
    } else if (["Enter", "ArrowDown", "ArrowUp"].includes(event.key) && !event.isComposing) {
      event.preventDefault();
      void press(event.key);
    }
  });
}
