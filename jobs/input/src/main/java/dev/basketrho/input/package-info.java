/**
 * Reads receipts and catalogs as people save them. {@link dev.basketrho.input.InputPlan} surveys the files and cuts them
 * into chunks in time order, and {@link dev.basketrho.input.ChunkReader} turns a chunk into sale lines.
 *
 * <p>The packages below are the stages: {@code file} makes any format UTF-8 text, {@code text} splits it into fields,
 * {@code layout} finds the columns, {@code value} reads numbers and times, and {@code line} judges each line.
 */
@NullMarked
package dev.basketrho.input;

import org.jspecify.annotations.NullMarked;
