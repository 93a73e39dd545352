/** The ranker's numerical routines, which know nothing of shops. Each gives the same bits on any machine. */
@NullMarked
package dev.basketrho.core.rank.math;

import org.jspecify.annotations.NullMarked;
