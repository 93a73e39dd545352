/** The parts of a lookup that need more than the result module: Kafka's topics, Flink's file systems and a catalog file. */
@NullMarked
package dev.basketrho.lookup;

import org.jspecify.annotations.NullMarked;
