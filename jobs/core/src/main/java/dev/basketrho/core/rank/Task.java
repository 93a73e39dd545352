package dev.basketrho.core.rank;

import dev.basketrho.core.Internal;
import java.util.stream.IntStream;

/** One of the tasks that divide a step. */
@Internal
public record Task(int index, int count) {
    static final Task ALONE = new Task(0, 1);

    /** Its part of the numbers below a limit. */
    IntStream part(int limit) {
        return IntStream.iterate(index, number -> number < limit, number -> number + count);
    }
}
