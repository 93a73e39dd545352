/** The entry points, and how a failure or a log line reaches the user. */
@NullMarked
package dev.basketrho.cli;

import org.jspecify.annotations.NullMarked;
