/** The streaming job as a whole. Start reading here. */
@NullMarked
package dev.basketrho.stream.job;

import org.jspecify.annotations.NullMarked;
