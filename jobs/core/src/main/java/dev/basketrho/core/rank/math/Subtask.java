package dev.basketrho.core.rank.math;

import dev.basketrho.core.Internal;
import java.util.stream.IntStream;

/** One of the tasks that divide a step. */
@Internal
public record Subtask(int index, int count) {
    public static final Subtask ALONE = new Subtask(0, 1);

    /** Its part of the numbers below a limit. */
    public IntStream part(int limit) {
        return IntStream.iterate(index, number -> number < limit, number -> number + count);
    }
}
