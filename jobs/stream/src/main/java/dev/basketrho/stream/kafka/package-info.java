/** Receipts from Kafka, and records to it. */
@NullMarked
package dev.basketrho.stream.kafka;

import org.jspecify.annotations.NullMarked;
