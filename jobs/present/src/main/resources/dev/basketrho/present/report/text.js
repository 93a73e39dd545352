// Writes numbers and names as NumberText does in Java.
/* exported decimal, plural, percent, quantity, money, signed, shorten */

const count = d3.format(",");
const decimal = d3.format(".2f");
const money = d3.format(",.2f");

/**
 * @param {number} number
 * @param {string} thing
 */
const plural = (number, thing) => `${count(number)} ${thing}${number === 1 ? "" : "s"}`;

/** @param {number} share */
const percent = (share) => d3.format(share > 0 && share < 0.1 ? ".1%" : ".0%")(share);

/** @param {number} units */
const quantity = (units) => d3.format(Math.abs(units) < 10 ? ".1~f" : ",.0f")(units);

/**
 * @param {number} change
 * @param {(amount: number) => string} format
 */
const signed = (change, format) => `${change > 0 ? "+" : ""}${format(change)}`;

/**
 * @param {string} text
 * @param {number} length
 */
const shorten = (text, length) => (text.length > length ? `${[...text].slice(0, length - 1).join("").trimEnd()}…` : text);
