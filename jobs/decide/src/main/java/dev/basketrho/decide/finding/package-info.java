/**
 * Finds the steps that a category manager could take, and works out what each is worth. {@code Scale} puts them all in one unit
 * and one period. The report's package puts them into words.
 */
@NullMarked
package dev.basketrho.decide.finding;

import org.jspecify.annotations.NullMarked;
