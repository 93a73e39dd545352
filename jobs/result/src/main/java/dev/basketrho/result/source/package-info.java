/**
 * Follows the output of a job, and gives a new {@link dev.basketrho.result.Result} whenever it has changed. This module
 * follows a folder, and the library adds Kafka's topics and Flink's remote file systems.
 */
@NullMarked
package dev.basketrho.result.source;

import org.jspecify.annotations.NullMarked;
