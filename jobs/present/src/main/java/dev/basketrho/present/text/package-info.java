/** The wording that the report, the workbook and the commands share, so that all of them state a fact in the same way. */
@NullMarked
package dev.basketrho.present.text;

import org.jspecify.annotations.NullMarked;
