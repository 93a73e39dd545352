/** The innermost loops of the mathematics, which the module {@code jobs/vector} can replace with faster ones. */
@NullMarked
package dev.basketrho.core.kernel;

import org.jspecify.annotations.NullMarked;
