package dev.basketrho.core.count;

import dev.basketrho.core.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.function.ObjLongConsumer;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Adds up baskets into changes to the counts. A product counts once a basket, however many lines it has. */
@Internal
public final class BasketTally {
    private static final int FULL_BATCH = 1 << 16;

    /** A product's baskets, units, company and bonus stand side by side, and then the four values below. */
    private static final int TOTALS = 8;

    private static final int PRICED_LINES = 4;
    private static final int PRICE_LOGS = 5;

    // Most lines repeat their product's last price, which spares them a logarithm.
    private static final int LAST_PRICE = 6;
    private static final int LAST_LOG = 7;

    private final long weighedFrom;

    private final Numbering products = new Numbering();
    private final PairTable pairs = new PairTable();
    private long[] totals = new long[0];
    private int[] held = new int[0];

    /** Counts, and gives no basket a bonus. */
    public BasketTally() {
        this(Long.MAX_VALUE);
    }

    /** Also adds up the {@linkplain BasketWeight bonus} of each basket from this time on. */
    public BasketTally(long weighedFrom) {
        this.weighedFrom = weighedFrom;
    }

    /** Takes time quadratic in the basket's distinct products. */
    public void add(CountedBasket basket) {
        addCounts(basket);
        addPrices(basket);
    }

    /** Adds only to the products' {@link PriceSums}. */
    public void addPrices(CountedBasket basket) {
        for (int line = 0; line < basket.lines(); line++) {
            long price = basket.pricesMicros()[line];
            if (price > 0) {
                int at = TOTALS * productOn(basket, line);
                if (totals[at + LAST_PRICE] != price) {
                    totals[at + LAST_PRICE] = price;
                    totals[at + LAST_LOG] = PriceSums.logOf(price);
                }
                totals[at + PRICED_LINES] += basket.weight();
                totals[at + PRICE_LOGS] += basket.weight() * totals[at + LAST_LOG];
            }
        }
    }

    /** Adds everything but the prices. */
    public void addCounts(CountedBasket basket) {
        int weight = basket.weight();
        if (held.length < basket.lines()) {
            held = new int[2 * basket.lines()];
        }
        for (int line = 0; line < basket.lines(); line++) {
            int product = productOn(basket, line);
            totals[TOTALS * product + 1] = Units.add(
                    () -> products.idOf(product),
                    totals[TOTALS * product + 1],
                    weight * basket.quantitiesMicros()[line]);
            held[line] = product;
        }
        int count = sortDistinct(held, basket.lines());
        int bonus = basket.time() >= weighedFrom ? BasketWeight.bonus(count) : 0;
        for (int i = 0; i < count; i++) {
            totals[TOTALS * held[i]] += weight;
            totals[TOTALS * held[i] + 2] += weight * (count - 1L);
            totals[TOTALS * held[i] + 3] += (long) weight * bonus;
        }
        pairs.addAll(held, count, weight, bonus);
    }

    /** Returns the number of a line's product, and makes room for its totals. */
    private int productOn(CountedBasket basket, int line) {
        int product = products.numberOf(basket.numbering(), basket.products()[line]);
        if (TOTALS * product == totals.length) {
            totals = Arrays.copyOf(totals, TOTALS * (2 * product + 16));
        }
        return product;
    }

    /** Sorts the first values with the distinct ones in front, and returns how many those are. */
    public static int sortDistinct(int[] values, int length) {
        Arrays.sort(values, 0, length);
        int count = 0;
        for (int i = 0; i < length; i++) {
            if (count == 0 || values[count - 1] != values[i]) {
                values[count++] = values[i];
            }
        }
        return count;
    }

    /** Roughly the memory that it takes. */
    public long bytes() {
        return pairs.bytes() + 150L * products.size();
    }

    /** The product changes, split into groups. A group with no change is left out. */
    public Map<Integer, ProductChanges> productChanges(ToIntFunction<String> groupOf) {
        Map<Integer, ProductChanges.Builder> groups = new HashMap<>();
        for (int product = 0; product < products.size(); product++) {
            String id = products.idOf(product);
            int at = TOTALS * product;
            groups.computeIfAbsent(groupOf.applyAsInt(id), group -> new ProductChanges.Builder())
                    .add(
                            id,
                            totals[at],
                            totals[at + 1],
                            totals[at + 2],
                            new PriceSums(totals[at + PRICED_LINES], totals[at + PRICE_LOGS]));
        }
        Map<Integer, ProductChanges> changes = new HashMap<>();
        groups.forEach((group, builder) -> changes.put(group, builder.build()));
        return changes;
    }

    /**
     * Gives the pair changes in batches, each of one group.
     *
     * @param groupOfHash takes a pair's hash code
     */
    public void pairChanges(int groups, IntUnaryOperator groupOfHash, ObjIntConsumer<PairChanges> out) {
        String[] ids = products.ids();
        int[] hashes = Arrays.stream(ids).mapToInt(String::hashCode).toArray();
        int[] ranks = Numbering.ranks(ids, Comparator.naturalOrder());
        List<PairChanges.Numbered> batches =
                Stream.generate(PairChanges.Numbered::new).limit(groups).toList();
        int[] scratch = new int[ids.length];
        PairTable.Visitor toBatch = (smaller, larger, count, bonus) -> {
            int a = ranks[smaller] < ranks[larger] ? smaller : larger;
            int b = smaller + larger - a;
            int group = groupOfHash.applyAsInt(ProductPair.hashOf(hashes[a], hashes[b]));
            if (batches.get(group).add(a, b, count, bonus) == FULL_BATCH) {
                out.accept(batches.get(group).drain(ids, scratch), group);
            }
        };
        pairs.forEach(toBatch);
        for (int product = 0; product < ids.length; product++) {
            if (totals[TOTALS * product + 3] != 0) {
                toBatch.visit(product, product, 0, totals[TOTALS * product + 3]);
            }
        }
        for (int group = 0; group < groups; group++) {
            PairChanges rest = batches.get(group).drain(ids, scratch);
            if (rest.size() > 0) {
                out.accept(rest, group);
            }
        }
    }

    /** Gives each pair once. */
    public void forEachPair(ObjLongConsumer<ProductPair> action) {
        pairs.forEach((smaller, larger, count, bonus) ->
                action.accept(ProductPair.of(products.idOf(smaller), products.idOf(larger)), count));
    }

    /** All the changes, with the products' first. */
    public List<CountChanges> changes() {
        List<CountChanges> changes = new ArrayList<>(productChanges(id -> 0).values());
        pairChanges(1, hash -> 0, (batch, group) -> changes.add(batch));
        return changes;
    }
}
