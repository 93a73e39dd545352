package dev.basketrho.core.rank.math;

import dev.basketrho.core.Internal;
import java.util.stream.IntStream;

/** One of the parallel subtasks that divide a step of the ranker among them. */
@Internal
public record Subtask(int index, int count) {
    public static final Subtask ALONE = new Subtask(0, 1);

    /** The numbers below a limit that this subtask is responsible for. */
    public IntStream part(int limit) {
        return IntStream.iterate(index, number -> number < limit, number -> number + count);
    }
}
