/**
 * Works out what it costs to stop selling some products. {@code Delisting} moves the sales of those that are cut,
 * and {@code CutChoice} chooses the cuts that cost least.
 */
@NullMarked
package dev.basketrho.decide.delist;

import org.jspecify.annotations.NullMarked;
