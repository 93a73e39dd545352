package dev.basketrho.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The scores of release 0.1.0's lists, each from one pair alone, over the naive counts. */
public final class NaiveFeed {
    private static final double ROUNDING = 1e-9;

    private final NaiveRho counts;
    private final Map<String, Map<String, Double>> rho;
    private final Map<String, Double> company = new HashMap<>();
    private final double total;
    private final double companyPerBasket;

    public NaiveFeed(NaiveRho counts, long minBaskets, double minUnits) {
        this.counts = counts;
        rho = counts.rho(minBaskets, minUnits);
        List<String> eligible = counts.eligible(minBaskets, minUnits);
        eligible.forEach(product -> company.put(product, (double) counts.company(product)));
        total = (double) counts.totalCompany();
        companyPerBasket = eligible.stream().mapToDouble(company::get).sum()
                / (double) eligible.stream().mapToLong(counts::baskets).sum();
    }

    public Set<String> products() {
        return rho.keySet();
    }

    /** NaN where the other product does not belong on the list. */
    private double score(String product, String other, String kind) {
        double n = (double) counts.both(product, other);
        double expected = company.get(product) * company.get(other) / total;
        double excess = Math.max(0, n - Math.sqrt(n) - expected);
        double affinity = excess * companyPerBasket / Math.sqrt(company.get(product) * company.get(other));
        double r = rho.get(product).get(other);
        boolean together = n >= 3 && Math.sqrt(n) - 1.25 > Math.sqrt(expected) && n > 1.2 * expected;
        return switch (kind) {
            case "similar" -> r + 2 * affinity + 10 * affinity * affinity;
            case "substitute" -> together || r < 0.2 - ROUNDING ? Double.NaN : r;
            default -> n < 2 ? Double.NaN : (excess + 0.2 * n) / ((double) counts.baskets(product) + 20);
        };
    }

    public void assertBest(String product, String kind, int k, List<String> ids, double[] scores) {
        List<Double> best = rho.get(product).keySet().stream()
                .map(other -> score(product, other, kind))
                .filter(score -> !score.isNaN())
                .sorted(Comparator.reverseOrder())
                .limit(k)
                .toList();
        // A rho of exactly the least for a substitute may round either way.
        long borderline = kind.equals("substitute")
                ? best.stream().filter(score -> score < 0.2 + ROUNDING).count()
                : 0;
        assertThat((long) ids.size()).as("%s of %s", kind, product).isBetween(best.size() - borderline, (long)
                best.size());
        assertThat(ids).doesNotHaveDuplicates();
        for (int rank = 0; rank < ids.size(); rank++) {
            assertThat(scores[rank]).isCloseTo(best.get(rank), within(ROUNDING));
            assertThat(score(product, ids.get(rank), kind)).isCloseTo(best.get(rank), within(ROUNDING));
        }
    }
}
