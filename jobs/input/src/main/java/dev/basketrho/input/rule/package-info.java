/** Small rules that correct a layout by what its columns hold, and the check of sense. */
@NullMarked
package dev.basketrho.input.rule;

import org.jspecify.annotations.NullMarked;
