/** Numerical routines for the ranker and the alerts. They know nothing of shops, and each gives the same bits on any machine. */
@NullMarked
package dev.basketrho.core.rank.math;

import org.jspecify.annotations.NullMarked;
