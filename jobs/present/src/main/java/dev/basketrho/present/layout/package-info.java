/** Writes the layout of the shop as a table. */
@NullMarked
package dev.basketrho.present.layout;

import org.jspecify.annotations.NullMarked;
