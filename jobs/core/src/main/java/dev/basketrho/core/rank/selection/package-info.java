/**
 * Chooses the entries of a product's three lists. {@code ListBuilder} takes as candidates the 40 most similar products,
 * or more if longer lists are asked for, and adds those that the product <i>avoids</i> ({@code MutualAvoidance}). Two
 * products avoid each other if they are bought with the same other products, but with each other far less often than
 * equally similar products are. Where over a third of the products avoid some other, shoppers <i>pick one of a kind</i>.
 * In other shops avoidance counts only if the two names overlap.
 *
 * <p><b>Similar products</b> are all the candidates, by similarity, with 0.5 added for an avoided one.
 *
 * <p><b>Substitutes</b> are the candidates that a shopper would take instead, as {@code SubstituteSelector} decides. A
 * candidate's score is its similarity, less penalties for names that end in different nouns ("mug" and "plate"), for
 * having no word in common, and for being often bought together from different shelves. A product from another shelf, which
 * is the subcategory if there is one, is ruled out unless it is avoided or its name is very similar.
 * A substitute is <i>confident</i> in any of three cases:
 *
 * <ul>
 *   <li>Its score reaches 1.35, which behaviour alone cannot. The two may well be bought together, as two flavours are.
 *   <li>It is avoided, and that counts in this shop as described above.
 *   <li>It is a rival: the two are good sellers with much the same name, and meet hardly more often than by chance.
 * </ul>
 *
 * <p>A product with no confident substitute may get one <i>likely</i> one. That needs a score of 0.55, or more if
 * that would give over about a third of the products a substitute. Where shoppers pick one of a kind, every candidate from
 * 0.55 is listed as likely, unless it is bought with clearly different products than the product is. A rare product's few
 * baskets are ignored, so it gets only the confident substitutes that its name and shelf give.
 *
 * <p><b>Complements</b> are products to add to the basket, and are not chosen by similarity. {@code LocalEase} scores
 * how well the product predicts each product that is often bought with it, by ridge regression (EASE).
 * {@code ComplementSelector} mixes in the scores of the most similar products, the more so the fewer baskets the
 * product has. It marks down pairs that hardly exceed chance, and leaves out substitutes and their like on the same shelf.
 */
@NullMarked
package dev.basketrho.core.rank.selection;

import org.jspecify.annotations.NullMarked;
