/** The HTTP API. */
@NullMarked
package dev.basketrho.serve;

import org.jspecify.annotations.NullMarked;
