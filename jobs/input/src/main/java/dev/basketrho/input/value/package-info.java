/**
 * Reads numbers and times. A value that shows its own convention is read by it, and noted as a clue to the ones that
 * do not, such as 1,234 and 01/02/2025.
 */
@NullMarked
package dev.basketrho.input.value;

import org.jspecify.annotations.NullMarked;
