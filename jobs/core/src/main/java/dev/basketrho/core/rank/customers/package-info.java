/**
 * What the ranker learns from customers, where receipts name them. {@code CustomerGraph} joins the products that the same
 * customers buy, which gives a second measure of behaviour. {@code Switches} counts what a product's buyers take from its
 * shelf on their other visits. {@code CustomerEvidence} carries both to the ranker's tasks. Only the analysis has them.
 */
@NullMarked
package dev.basketrho.core.rank.customers;

import org.jspecify.annotations.NullMarked;
