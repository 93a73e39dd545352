/**
 * Measures how similar two products are. {@code HybridSimilarity} adds up three signals, as
 * {@code behaviour + 1.4 name + shelf}, each of which is at most 1:
 *
 * <ul>
 *   <li><i>Behaviour</i> is high if the two are bought with the same other products, whether or not they are bought
 *     with each other. It is the cosine of their vectors in a spectral embedding of the co-purchase graph.
 *   <li><i>Name</i> is the cosine of the words in their names, where rare words weigh more.
 *   <li><i>Shelf</i> rewards the same subcategory, the more the smaller it is, and gives a little for the same
 *     category.
 * </ul>
 *
 * <p>That sum chooses the candidates. A {@code CandidatePair} then gives the further evidence about one of them, such as its price,
 * its size and its attributes.
 */
@NullMarked
package dev.basketrho.core.rank.similarity;

import org.jspecify.annotations.NullMarked;
