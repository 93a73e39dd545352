package dev.basketrho.batch.range;

import static java.util.Objects.requireNonNull;

import dev.basketrho.batch.pairs.PairFindings;
import dev.basketrho.batch.products.PeriodSales;
import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.batch.products.Scope;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.core.customer.BuyerCounts;
import dev.basketrho.core.customer.Buyers;
import dev.basketrho.core.customer.CustomerHistories;
import dev.basketrho.core.customer.Repertoire;
import dev.basketrho.core.customer.RepertoireCounts;
import dev.basketrho.core.feed.Transfers;
import dev.basketrho.result.ProductRange;
import dev.basketrho.result.ProductSales;
import dev.basketrho.result.SalesPeriod;
import dev.basketrho.result.ShelfName;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the {@link ProductRange} of an analysis. It covers the products in scope and the rare ones. */
@Internal
public final class RangeAssembler {
    /** The range, and the figures about it that summary.json has. */
    public record Assembled(ProductRange range, SalesPeriod period, long basketsWithHousehold) {}

    private final Scope scope;
    private final PairFindings pairs;
    private final List<ProductFacts> products;
    private final List<String> ids;

    /** For each id on the receipts, the position of the product that has its sales. */
    private final Map<String, Integer> numbers = new HashMap<>();

    public RangeAssembler(Scope scope, PairFindings pairs) {
        this.scope = scope;
        this.pairs = pairs;
        products = Stream.concat(scope.inScope().stream(), scope.rare().stream())
                .sorted(Comparator.comparing(ProductFacts::id))
                .toList();
        ids = products.stream().map(ProductFacts::id).toList();
        ids.forEach(id -> numbers.put(id, numbers.size()));
        scope.virtuals().forEach(virtual -> virtual.members().forEach(member -> addAlias(member.id(), virtual.id())));
        scope.replacements().currentIds().forEach(this::addAlias);
    }

    private void addAlias(String alias, String id) {
        Integer number = numbers.get(id);
        if (number != null) {
            numbers.put(alias, number);
        }
    }

    /** Households are counted from the time {@code countedSince}, at which the counts of baskets begin. */
    public Assembled assemble(PeriodSales periodSales, long countedSince) {
        CustomerHistories customers = scope.customers();
        int[] numberOf = customers.products().stream()
                .mapToInt(id -> numbers.getOrDefault(id, -1))
                .toArray();
        int[][] partners = ids.stream().map(this::complementsOf).toArray(int[][]::new);
        BuyerCounts buyers = new BuyerCounts(customers, countedSince, numberOf, partners);
        Map<Integer, List<String>> idsOnReceipts =
                numbers.keySet().stream().collect(Collectors.groupingBy(id -> requireNonNull(numbers.get(id))));

        Map<String, ProductSales> sales = new HashMap<>();
        Map<String, Transfers> transfers = new HashMap<>();
        Map<ProductPair, Buyers> pairBuyers = new HashMap<>();
        for (int product = 0; product < ids.size(); product++) {
            String id = ids.get(product);
            sales.put(
                    id,
                    periodSales
                            .of(products.get(product), requireNonNull(idsOnReceipts.get(product)))
                            .with(buyers.ofProduct(product)));
            Transfers own = pairs.transfersOf(id);
            if (!own.destinations().isEmpty()) {
                transfers.put(id, own);
            }
            for (int at = 0; at < partners[product].length; at++) {
                Buyers ofPair = buyers.ofPair(product, at);
                if (ofPair.baskets() > 0) {
                    pairBuyers.put(ProductPair.of(id, ids.get(partners[product][at])), ofPair);
                }
            }
        }
        return new Assembled(
                new ProductRange(sales, transfers, pairBuyers, repertoires(numberOf, periodSales.startMillis())),
                periodSales.period(),
                buyers.identifiedBaskets());
    }

    private int[] complementsOf(String id) {
        return !pairs.hasRho(id) || scope.customers().isEmpty()
                ? new int[0]
                : pairs.recommendationsOf(id).complements().stream()
                        .limit(ProductRange.COMPLEMENTS_COUNTED)
                        .mapToInt(entry -> numbers.getOrDefault(entry.id(), -1))
                        .filter(number -> number >= 0)
                        .toArray();
    }

    private Map<ShelfName, List<Repertoire>> repertoires(int[] numberOf, long since) {
        if (scope.customers().isEmpty()) {
            return Map.of();
        }
        Map<ShelfName, Integer> shelves = new HashMap<>();
        int[] shelfOf = products.stream()
                .mapToInt(product ->
                        shelves.computeIfAbsent(ShelfName.of(product.description()), first -> shelves.size()))
                .toArray();
        RepertoireCounts counts = new RepertoireCounts(scope.customers(), since, numberOf, ids, shelfOf);
        Map<ShelfName, List<Repertoire>> repertoires = new HashMap<>();
        shelves.forEach((shelf, number) -> repertoires.put(shelf, counts.ofShelf(number)));
        repertoires.values().removeIf(List::isEmpty);
        return repertoires;
    }
}
