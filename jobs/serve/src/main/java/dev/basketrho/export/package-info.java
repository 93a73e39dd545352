/** The lists in the formats of other programs. */
@NullMarked
package dev.basketrho.export;

import org.jspecify.annotations.NullMarked;
