/** From the planned chunks of the input to sale lines, with watermarks that no line is ever behind. */
@NullMarked
package dev.basketrho.stream.source;

import org.jspecify.annotations.NullMarked;
