package dev.basketrho.stream;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.rho.TileLayout;
import java.io.Serializable;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.ReadableConfig;

/**
 * How the tiles of rho use a cluster.
 *
 * @param threads those that work on one share. It takes the place of so many slots' shares, and holds their rows once
 * @param heapFraction the part of a TaskManager's heap that the tiles may take
 */
@Internal
public record TileSettings(int threads, double heapFraction) implements Serializable {
    public static final ConfigOption<Integer> THREADS = ConfigOptions.key("basketrho.tiles.threads")
            .intType()
            .defaultValue(1)
            .withDescription("The threads that work on one share of the tiles.");

    private static final int MOST_THREADS = 120;

    public static TileSettings of(ReadableConfig settings) {
        return new TileSettings(threadsIn(settings), SlotMemory.tileFraction(settings));
    }

    private static int threadsIn(ReadableConfig settings) {
        String refusal = THREADS.key() + " must be a whole number from 1 to " + MOST_THREADS + ".";
        int threads;
        try {
            threads = settings.get(THREADS);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(refusal, e);
        }
        if (threads < 1 || threads > MOST_THREADS) {
            throw new BadInputException(refusal);
        }
        return threads;
    }

    public TileLayout layout(int parallelism) {
        return new TileLayout((parallelism + threads - 1) / threads);
    }
}
