package dev.basketrho.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;

/** Repeats a comparison three times, or as often as the variable ROUNDS says. */
final class Rounds {
    private static final int COUNT = Integer.parseInt(System.getenv().getOrDefault("ROUNDS", "3"));

    private Rounds() {}

    /** Gives the middle round, and the spread of the ratios in words. */
    static <T> void middle(Callable<T> round, ToDoubleFunction<T> ratio, BiConsumer<T, String> add) throws Exception {
        List<T> rounds = new ArrayList<>();
        while (rounds.size() < COUNT) {
            rounds.add(round.call());
        }
        rounds.sort(Comparator.comparingDouble(ratio));
        add.accept(
                rounds.get(COUNT / 2),
                COUNT == 1
                        ? ""
                        : " (" + Scoreboard.figure(ratio.applyAsDouble(rounds.get(0))) + " to "
                                + Scoreboard.figure(ratio.applyAsDouble(rounds.get(COUNT - 1))) + ")");
    }
}
