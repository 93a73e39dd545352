/** The numerical routines of the ranker. */
@NullMarked
package dev.basketrho.core.rank.math;

import org.jspecify.annotations.NullMarked;
