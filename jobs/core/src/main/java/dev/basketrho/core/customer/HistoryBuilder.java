package dev.basketrho.core.customer;

import dev.basketrho.core.Internal;
import dev.basketrho.core.Micros;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.customer.CustomerHistories.Customer;
import dev.basketrho.core.customer.CustomerHistories.Visit;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Collects baskets into {@link CustomerHistories}. The result depends neither on their order nor on the customers' ids. */
@Internal
public final class HistoryBuilder {
    /**
     * The histories, and what was left out of them.
     *
     * @param sharedCards the ids that have too many baskets to be one customer
     */
    public record Built(CustomerHistories histories, int sharedCards) {}

    private static final int LEFT_OUT = -1;

    private static final Comparator<Visit> VISIT_ORDER = Comparator.comparingLong(Visit::time)
            .thenComparing(Visit::products, Arrays::compare)
            .thenComparing(Visit::units, Arrays::compare);

    private final Function<String, Optional<String>> currentId;
    private final Numbering idsOnReceipts = new Numbering();
    private final Numbering products = new Numbering();

    /** For each id on the receipts, the number of its product, or {@link #LEFT_OUT}. */
    private final IntArrayList productOfId = new IntArrayList();

    private final Map<String, List<Visit>> counted = new HashMap<>();

    /** Takes a function that gives the current id for a product's id on the receipts, or nothing to leave the product out. */
    public HistoryBuilder(Function<String, Optional<String>> currentId) {
        this.currentId = currentId;
    }

    /** Adds a basket, which must not be one that is taken back. It ignores a basket without a customer. */
    public void add(CountedBasket basket) {
        if (!basket.customer().isEmpty()) {
            add(basket, basket.customer());
        }
    }

    /** Does the same for a basket that does not name its customer itself. */
    public void add(CountedBasket basket, String customer) {
        Visit visit = visitOf(basket);
        if (visit.products().length > 0) {
            counted.computeIfAbsent(customer, first -> new ArrayList<>(2)).add(visit);
        }
    }

    private Visit visitOf(CountedBasket basket) {
        long[] lines = new long[basket.lines()];
        for (int line = 0; line < lines.length; line++) {
            lines[line] = (long) productOf(basket, line) << Integer.SIZE | line;
        }
        Arrays.sort(lines);
        int[] bought = new int[lines.length];
        float[] units = new float[lines.length];
        int size = 0;
        long micros = 0;
        for (long line : lines) {
            int product = (int) (line >> Integer.SIZE);
            if (product != LEFT_OUT) {
                if (size == 0 || bought[size - 1] != product) {
                    bought[size++] = product;
                    micros = 0;
                }
                micros += basket.quantitiesMicros()[(int) line];
                units[size - 1] = (float) ((double) micros / Micros.ONE);
            }
        }
        return new Visit(basket.time(), Arrays.copyOf(bought, size), Arrays.copyOf(units, size));
    }

    private int productOf(CountedBasket basket, int line) {
        int id = idsOnReceipts.numberOf(basket.numbering(), basket.products()[line]);
        if (id == productOfId.size()) {
            int product = currentId
                    .apply(idsOnReceipts.idOf(id))
                    .map(products::numberOf)
                    .orElse(LEFT_OUT);
            productOfId.add(product);
        }
        return productOfId.getInt(id);
    }

    /**
     * Builds the histories. The builder cannot be used afterwards.
     *
     * @param weight the number of customers that each one stands for
     */
    public Built build(double weight) {
        SharedCards cards = new SharedCards(counted.values());
        List<List<Visit>> histories = new ArrayList<>(counted.values());
        histories.removeIf(cards::isShared);
        List<String> ids = renumber(histories);
        histories.forEach(visits -> visits.sort(VISIT_ORDER));
        histories.sort(HistoryBuilder::compare);
        List<Customer> customers = histories.stream()
                .map(visits -> new Customer(weight, List.copyOf(visits)))
                .toList();
        return new Built(new CustomerHistories(ids, customers), counted.size() - histories.size());
    }

    /** Numbers the products that these visits hold in the order of their ids, and returns those ids. */
    private List<String> renumber(List<List<Visit>> histories) {
        boolean[] isBought = new boolean[products.size()];
        histories.forEach(visits -> visits.forEach(visit -> {
            for (int product : visit.products()) {
                isBought[product] = true;
            }
        }));
        int[] bought = IntStream.range(0, isBought.length)
                .filter(product -> isBought[product])
                .toArray();
        IntArrays.unstableSort(bought, (one, other) -> products.idOf(one).compareTo(products.idOf(other)));
        int[] numbers = new int[products.size()];
        for (int number = 0; number < bought.length; number++) {
            numbers[bought[number]] = number;
        }
        histories.forEach(visits -> visits.forEach(visit -> renumber(visit, numbers)));
        return Arrays.stream(bought).mapToObj(products::idOf).toList();
    }

    private static void renumber(Visit visit, int[] numbers) {
        long[] lines = new long[visit.products().length];
        for (int line = 0; line < lines.length; line++) {
            lines[line] = (long) numbers[visit.products()[line]] << Integer.SIZE
                    | Integer.toUnsignedLong(Float.floatToRawIntBits(visit.units()[line]));
        }
        Arrays.sort(lines);
        for (int line = 0; line < lines.length; line++) {
            visit.products()[line] = (int) (lines[line] >> Integer.SIZE);
            visit.units()[line] = Float.intBitsToFloat((int) lines[line]);
        }
    }

    private static int compare(List<Visit> one, List<Visit> other) {
        for (int visit = 0; visit < Math.min(one.size(), other.size()); visit++) {
            int order = VISIT_ORDER.compare(one.get(visit), other.get(visit));
            if (order != 0) {
                return order;
            }
        }
        return Integer.compare(one.size(), other.size());
    }
}
