/** The analysis' files: writing them, and reading them back. */
@NullMarked
package dev.basketrho.batch.files;

import org.jspecify.annotations.NullMarked;
