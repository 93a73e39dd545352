package dev.basketrho.core.rank;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.catalog.CatalogSnapshot;
import dev.basketrho.core.catalog.MustMatch;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.count.BasketTally;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.count.SellingDays;
import dev.basketrho.core.customer.CustomerHistories;
import dev.basketrho.core.customer.HistoryBuilder;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.rank.cooccurrence.Assortment;
import dev.basketrho.core.rank.cooccurrence.AssortmentTracker;
import dev.basketrho.core.rank.cooccurrence.CooccurrenceRows;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import dev.basketrho.core.rank.customers.CustomerEvidence;
import dev.basketrho.core.rank.math.Subtask;
import dev.basketrho.core.rank.selection.ListBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Seeded baskets from missions of three shelves with five products each. Product "m3s1p4" is the fifth on the second shelf
 * of the fourth mission, so an id says what is right.
 */
final class PlantedShop {
    static final int MISSIONS = 12;

    final List<List<String>> baskets = new ArrayList<>();
    final Map<String, ProductDescription> catalog = new HashMap<>();
    MustMatch mustMatch = MustMatch.NONE;

    /** The customer of a basket, by the basket's index. */
    final Map<String, Availability> availability = new HashMap<>();

    final Map<Integer, String> customers = new HashMap<>();

    /** Shoppers take one product from a shelf, and another with the given chance. */
    PlantedShop(long seed, int count, double anotherOfTheKind) {
        Random random = new Random(seed);
        for (int n = 0; n < count; n++) {
            List<String> basket = new ArrayList<>();
            for (int missions = 1 + random.nextInt(2); missions > 0; missions--) {
                int mission = random.nextInt(MISSIONS);
                for (int shelf = 0; shelf < 3; shelf++) {
                    for (double chance = 0.7; random.nextDouble() < chance; chance = anotherOfTheKind) {
                        basket.add("m" + mission + "s" + shelf + "p" + random.nextInt(5));
                    }
                }
            }
            baskets.add(basket);
        }
    }

    static String shelfOf(String id) {
        return id.substring(0, id.indexOf('p'));
    }

    static String missionOf(String id) {
        return id.substring(0, id.indexOf('s'));
    }

    /** A brand, a flavour that every shelf has, and then a word for the shelf. */
    static String nameOf(String id) {
        SplittableRandom random = new SplittableRandom(id.hashCode());
        StringBuilder kind = new StringBuilder();
        shelfOf(id)
                .chars()
                .forEach(
                        letter -> kind.append(Character.isDigit(letter) ? (char) ('f' + letter - '0') : (char) letter));
        return "brand" + (char) ('f' + random.nextInt(20)) + (char) ('f' + random.nextInt(4)) + " "
                + List.of("plain", "lemon", "mint", "berry", "honey").get(id.charAt(id.length() - 1) - '0') + " "
                + kind;
    }

    PlantedShop withNames() {
        baskets.forEach(basket -> basket.forEach(id -> catalog.put(id, new ProductDescription(nameOf(id), "", ""))));
        return this;
    }

    /** The products with ten baskets are eligible. */
    Assortment count(Consumer<PairChanges> pairs) {
        Numbering numbering = new Numbering();
        AssortmentTracker stock = new AssortmentTracker(new Eligibility(10, 0), true);
        stock.use(CatalogSnapshot.describing(catalog).with(mustMatch).forRanking());
        for (int first = 0; first < baskets.size(); first += 1000) {
            BasketTally tally = new BasketTally(Long.MIN_VALUE);
            baskets.subList(first, Math.min(baskets.size(), first + 1000))
                    .forEach(basket -> tally.add(CountedBasket.of(numbering, 0, 1, basket)));
            tally.productChanges(id -> 0).values().forEach(stock::add);
            tally.pairChanges(1, hash -> 0, (batch, group) -> pairs.accept(batch));
        }
        stock.settle();
        Assortment all = stock.assortment(SellingDays.AFTER_ALL_DAYS);
        return new Assortment(
                all.eligible().stream().map(this::withAvailability).toList(), all.rare(), all.totalCoPurchases());
    }

    private RankableProduct withAvailability(RankableProduct product) {
        return new RankableProduct(
                product.id(),
                product.description(),
                product.baskets(),
                product.coPurchaseTotal(),
                product.inScope(),
                availability.getOrDefault(product.id(), product.availability()),
                product.price(),
                product.mustMatch());
    }

    void add(String customer, List<String> basket) {
        customers.put(baskets.size(), customer);
        baskets.add(basket);
    }

    private CustomerHistories histories() {
        Numbering numbering = new Numbering();
        HistoryBuilder builder = new HistoryBuilder(Optional::of);
        customers.forEach((at, customer) -> builder.add(CountedBasket.of(numbering, 0, 1, baskets.get(at)), customer));
        return builder.build(1).histories();
    }

    SortedMap<String, ProductRecommendations> rank(int tasks) {
        SortedMap<String, ProductRecommendations> lists = new TreeMap<>();
        analyse(tasks).forEach((id, own) -> lists.put(id, own.lists()));
        return lists;
    }

    SortedMap<String, ListBuilder.Analysed> analyse(int tasks) {
        CustomerEvidence evidence = CustomerEvidence.of(histories(), count(batch -> {}));
        List<PartialRanking> profiled = IntStream.range(0, tasks)
                .mapToObj(task -> {
                    Predicate<String> holds = id -> Math.floorMod(id.hashCode(), tasks) == task;
                    CooccurrenceRows rows = new CooccurrenceRows();
                    return Ranker.profile(count(batch -> rows.add(batch.touching(holds), holds)), rows, holds);
                })
                .toList();
        List<PartialRanking> related = IntStream.range(0, tasks)
                .mapToObj(task -> Ranker.embedAndScore(profiled, evidence, new Subtask(tasks - 1 - task, tasks)))
                .toList();
        SortedMap<String, ListBuilder.Analysed> lists = new TreeMap<>();
        IntStream.range(0, tasks)
                .forEach(task -> Ranker.analyse(
                        related,
                        evidence,
                        new Subtask(task, tasks),
                        10,
                        own -> assertThat(lists.put(own.lists().product(), own)).isNull()));
        return lists;
    }
}
