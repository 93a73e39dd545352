// Offers a table as a CSV file.
/* exported csvCell, addDownload */

/**
 * Writes a cell as CsvTable does in Java. Text that a spreadsheet would run as a formula gets an apostrophe, unless it is a signed id.
 *
 * @param {string} text
 * @param {boolean} isId
 */
function csvCell(text, isId = false) {
  const guarded = /^'*\s*[=+\-@]/.test(text) && !(isId && /^[+-][\w.-]*$/.test(text)) ? `'${text}` : text;
  return /[",\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/**
 * @param {Element} parent
 * @param {string} text of the link
 * @param {string} file its name without the extension
 * @param {(string | number | boolean)[][]} rows the header first. Users' text must have passed through {@link csvCell}
 */
function addDownload(parent, text, file, rows) {
  // A spreadsheet recognises UTF-8 by the byte-order mark.
  const href = `data:text/csv;charset=utf-8,${encodeURIComponent(`\uFEFF${rows.map((row) => `${row.join(",")}\n`).join("")}`)}`;
  add(parent, "p", { class: "onward" }, element("a", { download: `${file}.csv`, href }, text));
}
