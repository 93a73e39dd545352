/** What the analysis' Flink jobs share. */
@NullMarked
package dev.basketrho.batch.flink;

import org.jspecify.annotations.NullMarked;
