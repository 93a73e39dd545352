/** The shelf review as the sheets of a workbook. {@code ReviewWorkbook} makes them, and {@code formats.XlsxOutput} writes the file. */
@NullMarked
package dev.basketrho.present.workbook;

import org.jspecify.annotations.NullMarked;
