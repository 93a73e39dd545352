/**
 * Finds what shoppers choose first on a shelf, such as the brand or the flavour. {@code TreeFitter} makes a {@code DecisionTree}
 * from the shelf's products and its {@code ChoicePairs}. docs/shelves.md has the method.
 */
@NullMarked
package dev.basketrho.core.choice;

import org.jspecify.annotations.NullMarked;
