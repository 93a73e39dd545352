/** The account of what became of every line that the job has taken. */
@NullMarked
package dev.basketrho.stream.books;

import org.jspecify.annotations.NullMarked;
