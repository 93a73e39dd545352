// The page of one alert, whose id is the last part of the page's path.

import { ROOT } from "./api.js";
import { aside, byId, element } from "./dom.js";
import { Panel } from "./panel.js";
import { aboutAlert, basketsInWords, timeInWords } from "./words.js";

/** @import { components } from "api-types" */
/** @import { Child } from "./dom.js" */
/** @typedef {components["schemas"]} Schemas */
/** @typedef {{low: number, high: number, format: (value: number) => string}} Scale The range of a chart, which includes 0. */

/** @param {number} share */
const percent = (share) => (share > 0 && share < 0.005 ? "<1%" : `${Math.round(100 * share)}%`);

/**
 * @param {string} id
 * @param {string} name
 */
const productLink = (id, name) => element("a", { href: new URL(`?product=${encodeURIComponent(id)}`, ROOT).href }, name || id);

/** @param {Node[]} links */
const linkList = (links) => element("ul", { className: "examples" }, ...links.map((link) => element("li", {}, link)));

/**
 * Draws a value before and after as two bars. A screen reader gets the sentence in their place.
 * @param {number | null} before
 * @param {number | null} after
 * @param {Scale} scale
 * @param {string} sentence
 */
function chart(before, after, scale, sentence) {
  /** @param {number} length */
  const ofTrack = (length) => `${(100 * length) / (scale.high - scale.low)}%`;
  /**
   * @param {string} label
   * @param {number | null} value
   */
  function line(label, value) {
    const bar = element("div", { className: `bar ${label.toLowerCase()}`, hidden: value === null });
    bar.style.marginLeft = ofTrack(Math.min(0, value ?? 0) - scale.low);
    bar.style.width = ofTrack(Math.abs(value ?? 0));
    return [element("span", {}, label), element("div", { className: "track" }, bar), element("b", {}, value === null ? "n/a" : scale.format(value))];
  }
  return [
    element("div", { className: "chart", ariaHidden: "true" }, ...line("Before", before), ...line("After", after)),
    element("p", { className: "spoken" }, sentence),
  ];
}

/**
 * @param {Schemas["AlertEvidence"]} evidence
 * @returns {Child[]}
 */
function drawEvidence({ gained, lost, share_of: shareOf, recent_since: since }) {
  const shares = [...gained, ...lost].flatMap((companion) => [companion.share_before, companion.share_after]);
  // All the bars have one scale, so that they can be compared.
  const scale = { low: 0, high: Math.max(...shares) || 1, format: percent };
  /**
   * @param {string} heading
   * @param {string} kind
   * @param {Schemas["CompanionShare"][]} companions
   */
  const section = (heading, kind, companions) => companions.length > 0 && element("section", { className: kind },
    element("h2", {}, heading),
    element("ul", { className: "changes" }, ...companions.map(({ name, share_before: before, share_after: after, examples }) => {
      const links = examples.map((example) => productLink(example.product_id, example.name));
      return element("li", {},
        element("h3", {}, name),
        ...chart(before, after, scale, `${name} went from ${percent(before)} to ${percent(after)}.`),
        ...(links.length ? [aside("For example:"), linkList(links)] : []));
    })));
  const whole = shareOf === "baskets" ? "the product's baskets" : "all the other products in this product's baskets";
  const start = timeInWords(since);
  return [
    aside(`Each bar is a share of ${whole}.${start && ` "After" means the sales from ${start} until the alert.`}`),
    section("Bought with it more often", "gained", gained),
    section("Bought with it less often", "lost", lost),
  ];
}

/** @param {Schemas["Alert"]} alert */
function drawRho({ rho_before: before, rho_after: after, related_id: related, related_name: relatedName }) {
  /** @param {number | null} rho */
  const format = (rho) => (rho === null ? "not known" : rho.toFixed(3));
  const scale = { low: Math.min(before ?? 0, after ?? 0) < 0 ? -1 : 0, high: 1, format };
  return (before !== null || after !== null) && element("section", { className: "rho" },
    element("h2", {}, "Rho", related !== null && " with ", related !== null && productLink(related, relatedName)),
    ...chart(before, after, scale, `Rho was ${format(before)} before, and is ${format(after)} after.`),
    aside("Rho measures how much two products are bought with the same other products. It runs from −1 to 1."));
}

/**
 * @param {Schemas["Alert"]} alert
 * @returns {Child[]}
 */
function drawAlert(alert) {
  const weekly = alert.baskets_per_week;
  // A rule and an alert from an earlier release have no evidence as data, so their message stands in for it.
  const rest = alert.message.startsWith(`${alert.headline}.`) ? alert.message.slice(alert.headline.length + 1).trim() : alert.message;
  return [
    aside(aboutAlert(alert)),
    element("p", {}, "About ", productLink(alert.product_id, alert.product_name), "."),
    weekly !== null && element("p", {}, `The change touches about ${basketsInWords(Math.max(1, Math.round(weekly)))} a week.`),
    ...(alert.evidence ? drawEvidence(alert.evidence) : [rest && element("p", {}, rest)]),
    drawRho(alert),
    alert.also.length > 0 && element("section", {},
      element("h2", {}, "Products that changed in the same way"),
      linkList(alert.also.map((id, at) => productLink(id, alert.also_names[at] ?? "")))),
  ];
}

/** @type {Panel<Schemas["Alert"]>} */
const panel = new Panel(byId("alert"), {
  whileMissing: "This alert has not reached the server. A new alert arrives within minutes, and will then appear here by itself. A very old one may no longer be kept.",
  draw: drawAlert,
  onAnswer: ({ headline }) => {
    if (byId("headline").textContent === headline) return;
    byId("headline").textContent = headline;
    document.title = `${headline} · basketrho`;
  },
});
panel.show({ path: `alerts/${location.pathname.slice(location.pathname.lastIndexOf("/") + 1)}` });
