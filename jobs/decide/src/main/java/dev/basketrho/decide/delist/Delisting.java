package dev.basketrho.decide.delist;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.Transfers;
import dev.basketrho.decide.range.CurrentRange;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.range.Total;
import dev.basketrho.result.RetainedShare;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where the sales of some products go if all of them are cut at once.
 *
 * <p>Let R be the part of a cut product's destinations that remains, by their shares. Its closeness is multiplied by R, which
 * gives the {@linkplain RetainedShare#atCloseness share of its units that stays}. The remaining destinations divide those units in
 * proportion to their shares. So one cut alone gives transfers.csv, and two cut products take nothing from each other.
 *
 * @param gains the products that get some of those units, with the largest gain first
 */
@Internal
public record Delisting(List<Cut> cuts, List<Gain> gains, RetainedShare retained) {
    /** A product that is cut, and the share of its units that each other product gains, with the largest first. */
    public record Cut(RangeProduct product, List<Transfers.Destination> destinations) {
        public double shareRetained() {
            return destinations.stream()
                    .mapToDouble(Transfers.Destination::share)
                    .sum();
        }
    }

    /** A product that stays, and its further units. */
    public record Gain(RangeProduct product, double units) {}

    public static Delisting of(List<RangeProduct> products, CurrentRange range, RetainedShare retained) {
        Set<String> cutIds = products.stream().map(RangeProduct::id).collect(Collectors.toSet());
        List<Cut> cuts = new ArrayList<>();
        Map<String, Double> gained = new TreeMap<>();
        for (RangeProduct product : products) {
            List<Transfers.Destination> all = product.transfers().destinations();
            List<Transfers.Destination> remaining = all.stream()
                    .filter(to -> !cutIds.contains(to.id())
                            && range.result().availabilityOf(to.id()).isOffered())
                    .toList();
            double part = remaining.isEmpty() ? 0 : sumOf(remaining) / sumOf(all);
            double staying = retained.atCloseness(product.transfers().closeness() * part);
            List<Transfers.Destination> destinations = remaining.stream()
                    .map(to -> new Transfers.Destination(to.id(), staying * to.share() / part))
                    .filter(to -> to.share() > 0)
                    .sorted(Comparator.comparingDouble(to -> -to.share()))
                    .toList();
            destinations.forEach(to -> gained.merge(to.id(), product.units() * to.share(), Double::sum));
            cuts.add(new Cut(product, destinations));
        }
        List<Gain> gains = gained.entrySet().stream()
                .filter(gain -> gain.getValue() > 0)
                .map(gain -> new Gain(range.product(gain.getKey()), gain.getValue()))
                .sorted(Comparator.comparingDouble(gain -> -gain.units()))
                .toList();
        return new Delisting(cuts, gains, retained);
    }

    private static double sumOf(List<Transfers.Destination> destinations) {
        return destinations.stream().mapToDouble(Transfers.Destination::share).sum();
    }

    /**
     * Adds up a figure over some products and the cut ones. The sum afterwards also has the gains of products elsewhere.
     *
     * @param perUnit what one unit of a product is worth, or NaN if that is not known
     */
    public Total total(List<RangeProduct> products, ToDoubleFunction<RangeProduct> perUnit) {
        Map<String, RangeProduct> all = new LinkedHashMap<>();
        products.forEach(product -> all.put(product.id(), product));
        cuts.forEach(cut -> all.remove(cut.product.id()));
        double staying = worth(all.values().stream(), perUnit);
        double lost = worth(cuts.stream().map(Cut::product), perUnit);
        double gained = gains.stream()
                .mapToDouble(gain -> gain.units * perUnit.applyAsDouble(gain.product))
                .filter(Double::isFinite)
                .sum();
        cuts.forEach(cut -> all.put(cut.product.id(), cut.product));
        gains.forEach(gain -> all.put(gain.product.id(), gain.product));
        int covered = (int) all.values().stream()
                .mapToDouble(perUnit)
                .filter(Double::isFinite)
                .count();
        return new Total(staying + lost, staying + gained, covered, all.size() - covered);
    }

    private static double worth(Stream<RangeProduct> products, ToDoubleFunction<RangeProduct> perUnit) {
        return products.mapToDouble(product -> product.units() * perUnit.applyAsDouble(product))
                .filter(Double::isFinite)
                .sum();
    }
}
