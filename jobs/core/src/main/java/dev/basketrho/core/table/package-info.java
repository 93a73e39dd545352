/** A table for people to read. It is here so that the code that fills a workbook does not need the library that writes one. */
@NullMarked
package dev.basketrho.core.table;

import org.jspecify.annotations.NullMarked;
