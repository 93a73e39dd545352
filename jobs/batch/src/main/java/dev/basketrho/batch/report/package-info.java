/** Keeps release 0.1.0's class for the report working. The report itself is made in {@code present.report}. */
@NullMarked
package dev.basketrho.batch.report;

import org.jspecify.annotations.NullMarked;
