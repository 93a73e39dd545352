/**
 * Chooses the entries of a product's three lists. {@code ListBuilder} takes the 40 or more products with the highest
 * similarity (behaviour + 1.4 name + shelf) as candidates, and adds those that the product avoids.
 *
 * <p><b>Similar products</b> are all the candidates, by similarity, with 0.5 added for an avoided one.
 *
 * <p><b>Substitutes</b> are the candidates that a shopper would take instead. Only {@code SubstituteSelector} decides
 * that. A substitute is <i>confident</i> in any of three cases:
 *
 * <ul>
 *   <li>Its score reaches 1.35, which takes a name or a shelf as well as behaviour. The score is the similarity, less
 *     penalties for signs of another kind of product. Such a pair may well be bought together, as two flavours are.
 *   <li>It is <i>avoided</i> ({@code MutualAvoidance}): the two are bought with the same other products, but with each
 *     other far less often than equally similar products are. Unless that is common in the shop, the names must also
 *     overlap.
 *   <li>It has much the same name, both sell well, and they meet hardly more than by chance. This counts as avoided
 *     too.
 * </ul>
 *
 * <p>A product with no confident substitute may get one <i>likely</i> substitute, whose score is at least 0.55 and
 * among the best third in the shop. Where avoidance is common, every candidate from 0.55 is listed unless its baskets
 * speak against it.
 *
 * <p><b>Complements</b> are products to add to the basket, and are not chosen by similarity. {@code LocalEase} scores
 * how well the product predicts each product that is often bought with it, by ridge regression (EASE).
 * {@code ComplementSelector} mixes in the scores of the most similar products, the more so the fewer baskets the
 * product has. It marks down pairs that hardly exceed chance, and leaves out substitutes and products of the same kind.
 */
@NullMarked
package dev.basketrho.core.rank.selection;

import org.jspecify.annotations.NullMarked;
