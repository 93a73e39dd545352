/** Shows what {@code promote} has worked out, as text for a terminal and as a table. */
@NullMarked
package dev.basketrho.present.promote;

import org.jspecify.annotations.NullMarked;
