/**
 * Reads receipts and catalogs. {@link dev.basketrho.input.InputPlan} surveys the files and cuts them into chunks in
 * time order, and {@link dev.basketrho.input.ChunkReader} turns a chunk into sale lines.
 */
@NullMarked
package dev.basketrho.input;

import org.jspecify.annotations.NullMarked;
