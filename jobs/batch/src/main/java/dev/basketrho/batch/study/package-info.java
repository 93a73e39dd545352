/** The paper's studies, made from what the jobs bring back. */
@NullMarked
package dev.basketrho.batch.study;

import org.jspecify.annotations.NullMarked;
