/** The output folder: whose files are in it, the notes of an unfinished run, and the state to go on from. */
@NullMarked
package dev.basketrho.run.folder;

import org.jspecify.annotations.NullMarked;
