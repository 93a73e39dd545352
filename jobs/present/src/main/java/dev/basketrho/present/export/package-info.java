/** The lists in the formats of other programs. */
@NullMarked
package dev.basketrho.present.export;

import org.jspecify.annotations.NullMarked;
