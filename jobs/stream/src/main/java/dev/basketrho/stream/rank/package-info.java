/** The ranker's stage: operators around the three steps of {@link dev.basketrho.core.rank.Ranker}. */
@NullMarked
package dev.basketrho.stream.rank;

import org.jspecify.annotations.NullMarked;
