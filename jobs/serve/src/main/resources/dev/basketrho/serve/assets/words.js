// The wording that both pages share.

/** @import { components } from "api-types" */

/** @type {Record<string, string | undefined>} */
const KINDS = {
  companions_changed: "New companions",
  formed: "Now bought together",
  dissolved: "Drifted apart",
  turned_complement: "From substitutes to complements",
  turned_substitute: "From complements to substitutes",
  threshold: "Your rule",
};

/**
 * Returns a time in the reader's time zone. Receipts that have no dates are counted as of 1970, and give an empty text.
 * @param {string | null} time
 */
export function timeInWords(time) {
  return !time || time.startsWith("1970-") ? "" : new Date(time).toLocaleString("en-GB", {
    day: "numeric", month: "short", year: "numeric", hour: "2-digit", minute: "2-digit", timeZoneName: "short",
  });
}

/** @param {number} count */
export const basketsInWords = (count) => `${count.toLocaleString("en")} ${count === 1 ? "basket" : "baskets"}`;

/** @param {(string | false | null | undefined)[]} parts */
export const joined = (parts) => parts.filter(Boolean).join(" · ");

/** @param {{category: string, subcategory: string}} product */
export const shelfOf = (product) => [product.category, product.subcategory].filter(Boolean).join(" › ");

/** @param {components["schemas"]["Alert"]} alert */
export const aboutAlert = (alert) => joined([KINDS[alert.kind] ?? alert.kind, shelfOf(alert), timeInWords(alert.window_end)]);
