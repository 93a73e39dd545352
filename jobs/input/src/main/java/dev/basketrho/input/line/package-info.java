/** Judges each line of a table. The survey and the job share the verdicts. */
@NullMarked
package dev.basketrho.input.line;

import org.jspecify.annotations.NullMarked;
