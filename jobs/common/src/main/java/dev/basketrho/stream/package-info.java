/**
 * The streaming job's settings and limits. {@code job.Pipeline} holds the pipeline, and each stage has a package below.
 *
 * <p>From the baskets on, a record's timestamp is the last millisecond of the window that it belongs to, and a
 * watermark says that every window up to it is complete.
 */
@NullMarked
package dev.basketrho.stream;

import org.jspecify.annotations.NullMarked;
