/** Finds a table's separator, header and columns. */
@NullMarked
package dev.basketrho.input.layout;

import org.jspecify.annotations.NullMarked;
