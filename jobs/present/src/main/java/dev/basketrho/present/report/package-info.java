/** The report: one page that needs no network. Java writes its words and data, and the scripts beside it draw. */
@NullMarked
package dev.basketrho.present.report;

import org.jspecify.annotations.NullMarked;
