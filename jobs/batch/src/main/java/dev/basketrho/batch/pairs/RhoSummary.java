package dev.basketrho.batch.pairs;

import dev.basketrho.batch.demand.ProductFit;
import dev.basketrho.core.rho.RhoRow;
import dev.basketrho.core.stats.RhoDistribution;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Sums up the pairs that one thread reads: the distribution of rho, and the rhos within the groups of the paper's regressions. */
final class RhoSummary implements Consumer<RhoRow> {
    private static final int NO_GROUP = -1;

    final RhoDistribution all = new RhoDistribution();

    /** It covers the ordered pairs within a group whose elasticity is zero. */
    final RhoDistribution withoutElasticity = new RhoDistribution();

    private final Map<String, Map<String, Double>> withElasticity = new HashMap<>();
    private final DoubleArrayList rowWithoutElasticity = new DoubleArrayList();

    /** Both are indexed by a product's number. Only a product with a group has a fit. */
    private final int[] groups;

    private final ProductFit[] fits;

    RhoSummary(List<ProductFit> regressions, Map<String, Integer> numbers) {
        groups = new int[numbers.size()];
        fits = new ProductFit[numbers.size()];
        Arrays.fill(groups, NO_GROUP);
        Map<String, Integer> groupNumbers = new HashMap<>();
        for (ProductFit fit : regressions) {
            Integer number = numbers.get(fit.product());
            if (number != null) {
                fits[number] = fit;
                groups[number] = groupNumbers.computeIfAbsent(fit.group(), first -> groupNumbers.size());
            }
        }
    }

    @Override
    public void accept(RhoRow row) {
        all.add(row.rhos());
        int group = groups[row.product()];
        for (int at = 0; group != NO_GROUP && at < row.others().length; at++) {
            int other = row.others()[at];
            if (groups[other] == group) {
                add(fits[row.product()], fits[other].product(), row.rhos()[at]);
                add(fits[other], fits[row.product()].product(), row.rhos()[at]);
            }
        }
        if (!rowWithoutElasticity.isEmpty()) {
            withoutElasticity.add(rowWithoutElasticity.toDoubleArray());
            rowWithoutElasticity.clear();
        }
    }

    private void add(ProductFit fit, String priceOf, double rho) {
        if (fit.elasticities().containsKey(priceOf)) {
            withElasticity
                    .computeIfAbsent(fit.product(), first -> new HashMap<>())
                    .put(priceOf, rho);
        } else {
            rowWithoutElasticity.add(rho);
        }
    }

    /** Returns the rho of each pair that has an elasticity. */
    Stream<Finding> rhosWithElasticity() {
        return withElasticity.entrySet().stream().map(own -> new Finding.Rhos(own.getKey(), own.getValue(), false));
    }
}
