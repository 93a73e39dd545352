/** The parts of a text for the terminal that several commands share. */
@NullMarked
package dev.basketrho.present.terminal;

import org.jspecify.annotations.NullMarked;
