package dev.basketrho.bench;

import dev.basketrho.core.rho.TileLayout;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Calculates, and measures nothing: the memory of each slot's tiles and rows, as the job itself reckons it. */
final class Sizing {
    private Sizing() {}

    static void run(Scoreboard board) {
        for (int products : List.of(3_000, 10_000, 20_000, 50_000, 100_000)) {
            board.add(
                    "calculated for each of 2, 8, 32 and 120 slots, " + Scoreboard.figure(products) + " products",
                    Stream.of(2, 8, 32, 120)
                            .map(slots -> Scoreboard.bytes((double) new TileLayout(slots).bytesPerShare(products)))
                            .collect(Collectors.joining(", ")));
        }
    }
}
