package dev.basketrho.decide.delist;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.Transfers;
import dev.basketrho.decide.range.CurrentRange;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.result.RetainedShare;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Chooses products to cut, one at a time. Each is the one whose loss adds least to the loss of revenue so far, by the arithmetic
 * of {@link Delisting}. That includes the sales that it would have received from earlier cuts.
 *
 * <p>A unit that moves to a dearer product counts only at its own price, or a best-seller could be cut to sell dearer products. A
 * product that was launched during the period counts as if it had sold throughout. A product without a price counts at the
 * others' median price, so the choice goes by units where there are no prices.
 *
 * <p>A step costs time in proportion to the products and the destinations of those cut so far.
 */
@Internal
public final class CutChoice {
    /** Where cuts lose nothing, as when all sales are assumed to stay, this part of its revenue puts the slowest seller first. */
    private static final double TIE_BREAK = 1e-9;

    /** A remaining share below this is a rounding error. */
    private static final double NOTHING = 1e-12;

    /** A destination that is on the shelf, by its position, and what one unit that moves to it earns. */
    private record Link(int to, double share, double earnings) {}

    /** A product on the shelf, with the sums over its destinations that have not been cut. */
    private final class Candidate {
        final RangeProduct product;
        final double units;
        final double revenue;
        final List<Link> links = new ArrayList<>();
        double share;
        double earnings;

        Candidate(RangeProduct product) {
            this.product = product;
            units = product.sales().unitsOverWholePeriod();
            revenue = units * priceOf(product);
        }

        /** Returns the revenue that stays in the shop without this product, if these further amounts of its destinations are gone. */
        double recovered(double lessShare, double lessEarnings) {
            double left = share - lessShare;
            return left < NOTHING
                    ? 0
                    : units
                            * retained.atCloseness(product.transfers().closeness() * left)
                            * (earnings - lessEarnings)
                            / left;
        }
    }

    private final RetainedShare retained;
    private final double usualPrice;
    private final List<Candidate> candidates = new ArrayList<>();

    /** For each product, the links that lead to it. Their {@code to} is the product that they come from. */
    private final List<List<Link>> incoming = new ArrayList<>();

    private CutChoice(List<RangeProduct> shelf, CurrentRange range, RetainedShare retained) {
        this.retained = retained;
        double[] prices = shelf.stream()
                .mapToDouble(RangeProduct::price)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        usualPrice = prices.length == 0 ? Double.NaN : prices[prices.length / 2];
        Map<String, Integer> positions = new HashMap<>();
        for (RangeProduct product : shelf) {
            positions.put(product.id(), positions.size());
            incoming.add(new ArrayList<>());
        }
        for (RangeProduct product : shelf) {
            Candidate candidate = new Candidate(product);
            for (Transfers.Destination to : product.transfers().destinations()) {
                RangeProduct other = range.product(to.id());
                if (other.availability().isOffered()) {
                    double earnings = to.share() * Math.min(priceOf(product), priceOf(other));
                    candidate.share += to.share();
                    candidate.earnings += earnings;
                    Integer position = positions.get(to.id());
                    if (position != null) {
                        candidate.links.add(new Link(position, to.share(), earnings));
                        incoming.get(position).add(new Link(candidates.size(), to.share(), earnings));
                    }
                }
            }
            candidates.add(candidate);
        }
    }

    private double priceOf(RangeProduct product) {
        if (Double.isNaN(usualPrice)) {
            return 1;
        }
        return Double.isNaN(product.price()) ? usualPrice : product.price();
    }

    /**
     * Returns up to {@code count} products of the shelf, in the order in which they were chosen. It never chooses a new or
     * seasonal product, or one of the ids to keep.
     */
    public static List<RangeProduct> choose(
            List<RangeProduct> shelf, int count, Set<String> keep, CurrentRange range, RetainedShare retained) {
        return new CutChoice(shelf, range, retained).choose(count, keep);
    }

    private List<RangeProduct> choose(int count, Set<String> keep) {
        boolean[] mayGo = new boolean[candidates.size()];
        for (int at = 0; at < mayGo.length; at++) {
            RangeProduct product = candidates.get(at).product;
            mayGo[at] = !product.isSpared() && !keep.contains(product.id());
        }
        List<Candidate> cut = new ArrayList<>();
        while (cut.size() < count) {
            int next = cheapest(mayGo, cut);
            if (next < 0) {
                break;
            }
            mayGo[next] = false;
            cut.add(candidates.get(next));
            for (Link from : incoming.get(next)) {
                candidates.get(from.to).share -= from.share;
                candidates.get(from.to).earnings -= from.earnings;
            }
        }
        return cut.stream().map(candidate -> candidate.product).toList();
    }

    /** Returns the position of the product that may go and costs least, or -1 if none may go. */
    private int cheapest(boolean[] mayGo, List<Candidate> cut) {
        double[] fromEarlierCuts = new double[mayGo.length];
        for (Candidate earlier : cut) {
            double recovered = earlier.recovered(0, 0);
            for (Link link : earlier.links) {
                if (mayGo[link.to]) {
                    fromEarlierCuts[link.to] += recovered - earlier.recovered(link.share, link.earnings);
                }
            }
        }
        int cheapest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int at = 0; at < mayGo.length; at++) {
            if (mayGo[at]) {
                Candidate candidate = candidates.get(at);
                // Earlier cuts' buyers may move on to a dearer product, which is no reason to cut this one either.
                double loss = (1 + TIE_BREAK) * candidate.revenue
                        - candidate.recovered(0, 0)
                        + Math.max(0, fromEarlierCuts[at]);
                if (loss < least) {
                    least = loss;
                    cheapest = at;
                }
            }
        }
        return cheapest;
    }
}
