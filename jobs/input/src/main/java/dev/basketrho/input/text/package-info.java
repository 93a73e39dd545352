/** Delimited UTF-8 text. */
@NullMarked
package dev.basketrho.input.text;

import org.jspecify.annotations.NullMarked;
