/** What shops call their columns, rows, months and currencies. */
@NullMarked
package dev.basketrho.input.words;

import org.jspecify.annotations.NullMarked;
