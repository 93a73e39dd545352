/** Files and folders, on the local disk or on any file system that Flink has. */
@NullMarked
package dev.basketrho.stream.place;

import org.jspecify.annotations.NullMarked;
