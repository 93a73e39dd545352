/**
 * Chooses the entries of a product's three lists, and estimates its transfers. docs/ranking.md has the method.
 *
 * <p>{@code CandidateFinder} picks the {@code Candidates}, and measures each by the {@code ModelInput}s. The
 * {@code SubstituteModel} weighs those inputs. {@code ListBuilder} orders the <b>similar products</b> by it, and
 * {@code SubstituteSelector} applies it to give the <b>substitutes</b> and the <b>transfers</b>.
 *
 * <p><b>Complements</b> are products to add to the basket, and are not chosen by similarity. {@code LocalEase} scores
 * how well the product predicts each product that is often bought with it, by ridge regression (EASE).
 * {@code ComplementSelector} mixes in the scores of the most similar products, the more so the fewer baskets the
 * product has. It marks down pairs that hardly exceed chance, and leaves out probable substitutes and their like on the same shelf.
 */
@NullMarked
package dev.basketrho.core.rank.selection;

import org.jspecify.annotations.NullMarked;
