/** Reads single messages, such as Kafka's, by the same rules as the lines of a file. */
@NullMarked
package dev.basketrho.input.message;

import org.jspecify.annotations.NullMarked;
