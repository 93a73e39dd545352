/** What the user is told while a run goes on, and when it fails. */
@NullMarked
package dev.basketrho.run.console;

import org.jspecify.annotations.NullMarked;
