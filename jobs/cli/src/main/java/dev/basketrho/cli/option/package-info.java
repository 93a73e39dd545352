/** The groups of options that commands share. Each turns its words into settings, or refuses them by name. */
@NullMarked
package dev.basketrho.cli.option;

import org.jspecify.annotations.NullMarked;
