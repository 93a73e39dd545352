/** One class for each command, and the texts that they print. */
@NullMarked
package dev.basketrho.cli.command;

import org.jspecify.annotations.NullMarked;
