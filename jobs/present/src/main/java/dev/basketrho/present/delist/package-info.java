/** Shows what a delisting does, as text for a terminal and as a table. */
@NullMarked
package dev.basketrho.present.delist;

import org.jspecify.annotations.NullMarked;
