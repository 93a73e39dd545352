/** The commands. */
@NullMarked
package dev.basketrho.cli;

import org.jspecify.annotations.NullMarked;
