package dev.basketrho.core.change;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Weighs the evidence that a product's companions differ between the recent baskets and the earlier ones.
 *
 * <p>If a relation is unchanged, a basket with both products is recent with odds that follow from their own sales: the
 * odds of either product's baskets, or those of the pair by chance. A busier week, a promotion or a product selling more
 * moves those odds too, so only what lies clearly outside all three counts.
 *
 * <p>For a whole product, the evidence is the wealth of a gambler who goes through its baskets in random order and bets
 * on each being recent, from what its companions have shown so far. By Ville's inequality, he multiplies his stake
 * by x with a chance of at most 1/x. There is one bet a basket, so huge baskets count no more than small ones.
 */
final class Comparison {
    /** Odds within this factor of an innocent explanation are no change worth telling. */
    private static final double TOLERANCE = 1.2;

    /** How many imagined baskets the gambler's estimate for a companion starts with. */
    private static final double PRIOR_BASKETS = 1.5;

    /** He splits his stake between betting all of what he believes, and these parts of it. */
    private static final double[] BOLDNESS = {1, 0.6, 0.25};

    private static final double RESERVE = 0.03;

    /** What is known of one companion, in the pass over one product. */
    private static final class Tally {
        int owner = -1;
        int before;
        int after;
        double low;
        double high;

        /** The odds that one of its own baskets is recent, and one of its places beside another product. */
        double basketOdds;

        double companyOdds;

        void count(boolean recent) {
            after += recent ? 1 : 0;
            before += recent ? 0 : 1;
        }
    }

    /** A product's evidence, as a natural logarithm, and its companions that moved, the strongest first. */
    record Verdict(double evidence, List<Move> moves, int pairsTested) {}

    final Period before;
    final Period after;
    final long recentFrom;

    private final Tally[] tallies;
    private int pass;

    Comparison(BasketSample sample, long recentFrom) {
        this.recentFrom = recentFrom;
        before = new Period(sample, time -> time < recentFrom);
        after = new Period(sample, time -> time >= recentFrom);
        tallies = Stream.generate(Tally::new).limit(sample.ids.size()).toArray(Tally[]::new);
        for (int product = 0; product < tallies.length; product++) {
            tallies[product].basketOdds = odds(after.baskets[product], before.baskets[product]);
            tallies[product].companyOdds = odds(after.company[product], before.company[product]);
        }
    }

    /** @param ignored companions whose moves are already explained */
    Verdict weigh(BasketSample.Baskets baskets, BitSet ignored) {
        int product = baskets.product();
        pass++;
        IntArrayList met = new IntArrayList();
        double chanceFactor = tallies[product].companyOdds / odds(after.totalCompany(), before.totalCompany());
        double[] wealth = new double[BOLDNESS.length];
        double[] winnings = new double[BOLDNESS.length];
        Arrays.fill(winnings, 1);
        for (int basket = 0; basket < baskets.times().length; basket++) {
            boolean isRecent = baskets.times()[basket] >= recentFrom;
            int from = baskets.starts()[basket];
            int to = baskets.starts()[basket + 1];
            // Among many companions some look moved by chance, so in a large basket he holds more back.
            double stakes = RESERVE * (to - from - 1) * (to - from - 1);
            double payoff = 0;
            for (int at = from; at < to; at++) {
                int other = baskets.products()[at];
                if (other == product || ignored.get(other)) {
                    continue;
                }
                Tally tally = tallies[other];
                if (tally.owner != pass) {
                    start(tally, tallies[product].basketOdds, chanceFactor);
                    met.add(other);
                    tally.count(isRecent);
                    continue;
                }
                double belief = (tally.after + PRIOR_BASKETS * (tally.low + tally.high) / 2)
                        / (tally.after + tally.before + PRIOR_BASKETS);
                double fair = Math.max(tally.low, Math.min(tally.high, belief));
                double edge = belief == fair ? 0 : (belief - fair) * (belief - fair) / (fair * (1 - fair));
                if (edge > 0) {
                    double squaredZ = edge * (tally.after + tally.before);
                    double stake = squaredZ * squaredZ * squaredZ;
                    stakes += stake;
                    payoff += stake * (isRecent ? belief / fair - 1 : (1 - belief) / (1 - fair) - 1);
                }
                tally.count(isRecent);
            }
            for (int purse = 0; payoff != 0 && purse < wealth.length; purse++) {
                winnings[purse] *= 1 + BOLDNESS[purse] * payoff / stakes;
                // A logarithm is slow, so it is taken only before the product could overflow.
                if (winnings[purse] > 1e100 || winnings[purse] < 1e-100) {
                    wealth[purse] += Math.log(winnings[purse]);
                    winnings[purse] = 1;
                }
            }
        }
        Arrays.setAll(wealth, purse -> wealth[purse] + Math.log(winnings[purse]));
        return verdict(Arrays.stream(wealth).max().orElseThrow() - Math.log(wealth.length), met);
    }

    private void start(Tally tally, double own, double chanceFactor) {
        double others = tally.basketOdds;
        double byChance = tally.companyOdds * chanceFactor;
        double lowest = Math.min(Math.min(own, others), byChance) / TOLERANCE;
        double highest = Math.max(Math.max(own, others), byChance) * TOLERANCE;
        tally.owner = pass;
        tally.before = 0;
        tally.after = 0;
        tally.low = lowest / (1 + lowest);
        tally.high = highest / (1 + highest);
    }

    private static double odds(long recent, long earlier) {
        return ((double) recent + 0.1) / ((double) earlier + 0.1);
    }

    /** Each companion alone is judged by Chernoff's bound on a binomial count. */
    private Verdict verdict(double evidence, IntArrayList met) {
        List<Move> moves = new ArrayList<>();
        int tested = 0;
        for (int i = 0; i < met.size(); i++) {
            Tally tally = tallies[met.getInt(i)];
            int both = tally.before + tally.after;
            if (both >= 2) {
                tested++;
                double share = (double) tally.after / both;
                double fair = Math.max(tally.low, Math.min(tally.high, share));
                double surprise = share == fair ? 0 : both * (term(share, fair) + term(1 - share, 1 - fair));
                if (surprise > 1) {
                    moves.add(new Move(met.getInt(i), tally.before, tally.after, share > fair, surprise));
                }
            }
        }
        moves.sort(Comparator.comparingDouble(Move::evidence).reversed().thenComparingInt(Move::companion));
        return new Verdict(evidence, moves, tested);
    }

    private static double term(double share, double fair) {
        return share == 0 ? 0 : share * Math.log(share / fair);
    }
}
