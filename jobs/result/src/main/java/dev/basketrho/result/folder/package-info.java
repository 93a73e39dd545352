/**
 * The files of an analysis. {@link dev.basketrho.result.folder.ResultWriter} is the one writer of a result, and
 * {@link dev.basketrho.result.folder.ResultReader} the one reader. A manifest names the files and their sizes, so that the
 * reader can tell a whole result from a partial one. docs/output.md describes each file.
 */
@NullMarked
package dev.basketrho.result.folder;

import org.jspecify.annotations.NullMarked;
