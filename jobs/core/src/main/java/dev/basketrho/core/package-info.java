/** What every module shares: the error that a user can correct, and exact amounts. */
@NullMarked
package dev.basketrho.core;

import org.jspecify.annotations.NullMarked;
