/** Scores the recommender's lists beside the usual baselines. */
@NullMarked
package dev.basketrho.core.evaluate;

import org.jspecify.annotations.NullMarked;
