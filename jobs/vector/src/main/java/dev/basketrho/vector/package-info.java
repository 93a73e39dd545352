/** The innermost loops, written with Java's Vector API. */
@NullMarked
package dev.basketrho.vector;

import org.jspecify.annotations.NullMarked;
