/** Puts the findings of {@code decide.finding} into words without markup, ranks them by their worth, and writes their tables. */
@NullMarked
package dev.basketrho.present.finding;

import org.jspecify.annotations.NullMarked;
