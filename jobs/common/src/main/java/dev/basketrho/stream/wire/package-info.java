/** The records between operators, and their serializers. None is ever stored, so all are free to change. */
@NullMarked
package dev.basketrho.stream.wire;

import org.jspecify.annotations.NullMarked;
