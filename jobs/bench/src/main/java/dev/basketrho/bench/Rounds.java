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

    static <T> List<T> of(Callable<T> round) throws Exception {
        List<T> rounds = new ArrayList<>();
        while (rounds.size() < COUNT) {
            rounds.add(round.call());
        }
        return rounds;
    }

    static <T> void middle(Callable<T> round, ToDoubleFunction<T> ratio, BiConsumer<T, String> add) throws Exception {
        middleOf(of(round), ratio, add);
    }

    /** Gives the middle round, and the spread of the ratios in words. */
    static <T> void middleOf(List<T> all, ToDoubleFunction<T> ratio, BiConsumer<T, String> add) {
        List<T> rounds = all.stream().sorted(Comparator.comparingDouble(ratio)).toList();
        add.accept(
                rounds.get(COUNT / 2),
                COUNT == 1
                        ? ""
                        : " (" + Scoreboard.figure(ratio.applyAsDouble(rounds.get(0))) + " to "
                                + Scoreboard.figure(ratio.applyAsDouble(rounds.get(COUNT - 1))) + ")");
    }

    /** Adds a row that says how many times as long as the peer we take. */
    static void asLong(Scoreboard board, String work, String peer, Callable<Times> round) throws Exception {
        compare(board, work, peer, round, times -> 1 / times.ratio(), " times as long");
    }

    /** Adds a row that says how many times as fast as the peer we are. */
    static void asFast(Scoreboard board, String work, String peer, Callable<Times> round) throws Exception {
        compare(board, work, peer, round, Times::ratio, " times as fast");
    }

    static void compare(
            Scoreboard board,
            String work,
            String peer,
            Callable<Times> round,
            ToDoubleFunction<Times> ratio,
            String unit)
            throws Exception {
        middle(
                round,
                ratio,
                (times, spread) -> board.add(
                        work,
                        Scoreboard.seconds(times.ours()),
                        peer + ": " + Scoreboard.seconds(times.theirs()),
                        Scoreboard.figure(ratio.applyAsDouble(times)) + unit + spread));
    }
}
