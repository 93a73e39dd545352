// Shows the view that the address names. Each entry of the browser's history keeps its own content, place and focus, for Back.
/* exported replaceAddress */

/** The views that need a script, by the id of their section. @type {Map<string, View>} */
const views = new Map();

/** Thrown by a view whose address names nothing in this report. */
class NotFound extends Error {}

/** @type {Map<unknown, Visit>} */
const visits = new Map();

/** @type {Visit | undefined} */
let shownVisit;

/** @param {string} address */
function navigate(address) {
  if (address === location.hash) history.replaceState(null, "", address);
  else history.pushState(null, "", address);
  void showAddress();
}

/** Records a change within the current view, without a new entry in the history. @param {string} address */
const replaceAddress = (address) => history.replaceState(history.state, "", address);

function partsOfAddress() {
  try {
    return (location.hash.slice(1) || "overview").split("/").map(decodeURIComponent);
  } catch {
    return [];
  }
}

/**
 * Prepares what an address shows. An address may also be the id of a part of a view.
 *
 * @param {string[]} address
 * @returns {Promise<Visit>}
 */
async function startVisit([name = "", ...parts]) {
  const target = document.getElementById(name);
  const section = target?.closest(".view");
  const content = element("div", { class: "content" });
  try {
    if (!target || !(section instanceof HTMLElement)) throw new NotFound();
    await views.get(section.id)?.render?.(content, parts);
    return { section, content, anchor: target === section ? undefined : target };
  } catch (error) {
    if (error instanceof NotFound) return { section: byId("not-found"), content: element("div", { class: "content" }) };
    console.error(error);
    content.replaceChildren(element("p", { class: "caution" }, `This page cannot be shown. The file may be incomplete, or the browser too old. ${String(error)}`));
    return { section: byId("not-found"), content };
  }
}

/** @param {Visit} visit */
function display({ section, content }) {
  document.querySelector(".view.current")?.classList.remove("current");
  document.querySelector(".view > .content")?.remove();
  section.append(content);
  section.classList.add("current");
  section.classList.toggle("has-content", content.hasChildNodes());
  for (const link of document.querySelectorAll("nav a")) {
    const name = link.parentElement?.id === "menu" ? (section.dataset.menu ?? section.id) : section.id;
    if (link.getAttribute("href") === `#${name}`) link.setAttribute("aria-current", "page");
    else link.removeAttribute("aria-current");
  }
  byId("menu-button").setAttribute("aria-expanded", "false");
  byId("tooltip").hidden = true;
}

/**
 * @param {Visit} visit
 * @param {boolean} movesFocus
 */
function takePlace({ section, content, anchor, scroll, focused }, movesFocus) {
  const heading = content.querySelector("h1") ?? section.querySelector("h1");
  const start = anchor ?? /** @type {HTMLElement | null} */ (section.querySelector("[data-start]")) ?? heading;
  document.title = `${heading?.textContent} · basketrho`;
  start?.setAttribute("tabindex", "-1");
  window.scrollTo(0, scroll ?? 0);
  if (scroll === undefined && start !== heading) start?.scrollIntoView({ block: anchor ? "start" : "center" });
  if (movesFocus) (focused instanceof HTMLElement && section.contains(focused) ? focused : start)?.focus({ preventScroll: true });
}

async function showAddress() {
  const main = document.querySelector("main");
  main?.setAttribute("aria-busy", "true");
  if (history.state === null) history.replaceState(Math.random(), "");
  const entry = /** @type {unknown} */ (history.state);
  const visit = visits.get(entry) ?? (await startVisit(partsOfAddress()));
  if (entry !== history.state) return;
  const left = shownVisit;
  if (left) Object.assign(left, { scroll: window.scrollY, focused: document.activeElement });
  visits.set(entry, (shownVisit = visit));
  display(visit);
  views.get(visit.section.id)?.show?.(partsOfAddress().slice(1), visit);
  document.dispatchEvent(new Event("viewshown"));
  takePlace(visit, left !== undefined);
  main?.setAttribute("aria-busy", "false");
}

history.scrollRestoration = "manual";
window.addEventListener("popstate", () => void showAddress());
document.addEventListener("click", (event) => {
  const address = event.target instanceof Element ? event.target.closest("a[href^='#']")?.getAttribute("href") : null;
  if (address && !event.ctrlKey && !event.metaKey && !event.shiftKey) {
    event.preventDefault();
    navigate(address);
  }
});
window.addEventListener("DOMContentLoaded", () => void showAddress());
