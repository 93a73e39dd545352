/** The savepoint format, as docs/state.md describes it. Every name and encoding here is a promise. */
@NullMarked
package dev.basketrho.stream.state;

import org.jspecify.annotations.NullMarked;
