package dev.basketrho.stream;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.rho.TileLayout;
import java.io.Serializable;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ReadableConfig;

/**
 * How a job divides the tiles of rho among its tasks.
 *
 * @param parallelism that with which the job was defined. It fixes the number of shares, even if Flink then runs other tasks
 * @param threads the threads that work on one share. They take the place of as many shares, and hold their rows only once
 * @param heapFraction the part of a TaskManager's heap that the tiles may take
 */
@Internal
public record TileSettings(int parallelism, int threads, double heapFraction) implements Serializable {
    public static final ConfigOption<Integer> THREADS = ConfigOptions.key("basketrho.tiles.threads")
            .intType()
            .defaultValue(1)
            .withDescription("The number of threads that work on one partition of the matrix for computing rho.");

    public static TileSettings of(ReadableConfig settings) {
        return new TileSettings(
                settings.get(CoreOptions.DEFAULT_PARALLELISM), threadsIn(settings), SlotMemory.tileFraction(settings));
    }

    private static int threadsIn(ReadableConfig settings) {
        String refusal = THREADS.key() + " must be a whole number from 1 to " + StreamSettings.KEY_GROUPS + ".";
        int threads;
        try {
            threads = settings.get(THREADS);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(refusal, e);
        }
        if (threads < 1 || threads > StreamSettings.KEY_GROUPS) {
            throw new BadInputException(refusal);
        }
        return threads;
    }

    public TileLayout layout() {
        return layout(parallelism);
    }

    public TileLayout layout(int tasks) {
        return new TileLayout((tasks + threads - 1) / threads);
    }
}
