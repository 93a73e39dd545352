/** The ranker's input: the products to rank, and how often each two are in one basket. */
@NullMarked
package dev.basketrho.core.rank.cooccurrence;

import org.jspecify.annotations.NullMarked;
