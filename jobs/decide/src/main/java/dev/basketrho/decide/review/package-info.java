/**
 * Reviews the shop shelf by shelf. {@code ShopReview} is what both the report and the workbook show, and {@code Layout} puts the
 * shelves and their products in order.
 */
@NullMarked
package dev.basketrho.decide.review;

import org.jspecify.annotations.NullMarked;
