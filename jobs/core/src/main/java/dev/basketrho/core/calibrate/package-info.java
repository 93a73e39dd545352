/**
 * Fits the weights of the model for substitutes on several shops, and checks them on each shop in turn with weights that were
 * fitted without it. {@code LabelledShop} turns a shop's receipts into {@code Trial}s, and {@code Calibration} fits and scores.
 */
@NullMarked
package dev.basketrho.core.calibrate;

import org.jspecify.annotations.NullMarked;
