/** The stream's input, checked and planned: files, followed folders or topics. */
@NullMarked
package dev.basketrho.run.input;

import org.jspecify.annotations.NullMarked;
