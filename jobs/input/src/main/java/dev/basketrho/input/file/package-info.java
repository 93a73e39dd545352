/** From a file in any format to tables of delimited UTF-8 text, which can then be read in parallel and in any order. */
@NullMarked
package dev.basketrho.input.file;

import org.jspecify.annotations.NullMarked;
