/** The analysis of a savepoint. {@link dev.basketrho.batch.Analysis} runs the steps and writes their files. */
@NullMarked
package dev.basketrho.batch;

import org.jspecify.annotations.NullMarked;
