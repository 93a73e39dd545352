package dev.basketrho.core.price.fit;

import dev.basketrho.core.price.SalesPanel;
import dev.basketrho.core.rank.math.FloatVectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The series of all the products that the model covers, with their shelves and related products. A product goes by its index. */
final class ShopSeries {
    /** The commonest kinds of promotion get an effect each, and all others share one more. */
    private static final int KINDS_APART = 4;

    private static final int MIN_SALES = 3;
    private static final int MOST_RIVALS = 10;
    private static final int MOST_COMPLEMENTS = 30;
    private static final int LARGE_SHELF = 100;

    /** The rows of all products, beyond which the stores of a product are added up. It bounds the time and the memory. */
    private static final int ROW_BUDGET = 20_000_000;

    /** Some related products, with weights that add up to 1. */
    @SuppressWarnings("ArrayRecordComponent") // These are never compared.
    record Related(int[] products, double[] weights) {}

    final TradingCalendar calendar;
    final List<ProductSeries> products;
    final List<List<Integer>> shelves;

    /** For each of the panel's promotions, its index among the kinds that the model tells apart. */
    final int[] kindOf;

    private final List<float[]> priceChanges;
    private final Related[] rivals;
    private final Related[] complements;

    ShopSeries(SalesPanel panel, Function<String, Relations> relationsOf) {
        calendar = new TradingCalendar(panel);
        kindOf = kindsIn(panel);
        int maxRows = ROW_BUDGET / Math.max(1, panel.products().size());
        products = IntStream.range(0, panel.products().size())
                .parallel()
                .mapToObj(product -> {
                    SeriesBuilder builder = new SeriesBuilder(panel, calendar, product, kindOf);
                    return builder.sales() < MIN_SALES
                            ? null
                            : builder.build(panel.products().get(product), maxRows);
                })
                .filter(Objects::nonNull)
                .toList();
        priceChanges = products.stream()
                .map(product -> product.priceChangesByDate(calendar.dates()))
                .toList();
        Map<String, Integer> numbers = new HashMap<>();
        products.forEach(product -> numbers.put(product.id(), numbers.size()));
        List<Relations> relations =
                products.stream().map(ProductSeries::id).map(relationsOf).toList();
        Map<String, List<Integer>> byShelf = new TreeMap<>();
        IntStream.range(0, products.size())
                .forEach(product -> byShelf.computeIfAbsent(
                                relations.get(product).shelf(), first -> new ArrayList<>())
                        .add(product));
        shelves = List.copyOf(byShelf.values());
        rivals = new Related[products.size()];
        complements = new Related[products.size()];
        for (List<Integer> shelf : shelves) {
            Map<String, Double> bestSellers = bestSellersOn(shelf);
            for (int product : shelf) {
                Relations own = relations.get(product);
                Map<String, Double> boughtWith = new HashMap<>(own.complements());
                rivals[product] =
                        related(own.rivals().isEmpty() ? bestSellers : own.rivals(), MOST_RIVALS, product, numbers);
                Arrays.stream(rivals[product].products)
                        .forEach(rival -> boughtWith.remove(products.get(rival).id()));
                complements[product] = related(boughtWith, MOST_COMPLEMENTS, product, numbers);
            }
        }
    }

    private static int[] kindsIn(SalesPanel panel) {
        long[] rows = new long[panel.promotions().size()];
        for (int product = 0; rows.length > 1 && product < panel.products().size(); product++) {
            Arrays.stream(panel.rowsOf(product).promotions()).forEach(promotion -> rows[promotion]++);
        }
        List<Integer> commonestFirst = IntStream.range(1, rows.length)
                .boxed()
                .sorted(Comparator.comparingLong(promotion -> -rows[promotion]))
                .toList();
        int[] kinds = new int[rows.length];
        IntStream.range(0, commonestFirst.size())
                .forEach(rank -> kinds[commonestFirst.get(rank)] = 1 + Math.min(rank, KINDS_APART));
        return kinds;
    }

    /** On a large shelf, or among many products that have none, the best-sellers are no product's particular rivals. */
    private Map<String, Double> bestSellersOn(List<Integer> shelf) {
        Map<String, Double> units = new HashMap<>();
        shelf.forEach(product ->
                units.put(products.get(product).id(), products.get(product).totalUnits()));
        return shelf.size() > LARGE_SHELF ? Map.of() : units;
    }

    private static Related related(Map<String, Double> weights, int most, int own, Map<String, Integer> numbers) {
        List<Map.Entry<String, Double>> strongest = weights.entrySet().stream()
                .filter(other -> other.getValue() > 0 && numbers.getOrDefault(other.getKey(), own) != own)
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed().thenComparing(Map.Entry::getKey))
                .limit(most)
                .toList();
        double total = strongest.stream().mapToDouble(Map.Entry::getValue).sum();
        return new Related(
                strongest.stream()
                        .mapToInt(other -> numbers.getOrDefault(other.getKey(), own))
                        .toArray(),
                strongest.stream()
                        .mapToDouble(other -> other.getValue() / total)
                        .toArray());
    }

    /** Returns the number of kinds of promotion that the model tells apart. */
    int kinds() {
        return Arrays.stream(kindOf).max().orElse(0);
    }

    Related related(int product, Link link) {
        return link == Link.RIVAL ? rivals[product] : complements[product];
    }

    float[] priceChangesOf(int product) {
        return priceChanges.get(product);
    }

    /** Returns, for each date, the weighted sum of some products' price changes. */
    float[] priceIndex(int[] others, double[] weights) {
        float[] index = new float[calendar.dates()];
        for (int at = 0; at < others.length; at++) {
            FloatVectors.addScaled(index, (float) weights[at], priceChanges.get(others[at]));
        }
        return index;
    }
}
