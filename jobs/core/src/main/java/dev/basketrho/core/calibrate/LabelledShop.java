package dev.basketrho.core.calibrate;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.CatalogSnapshot;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.catalog.Shelf;
import dev.basketrho.core.count.BasketTally;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.SellingDays;
import dev.basketrho.core.customer.CustomerHistories;
import dev.basketrho.core.rank.PartialRanking;
import dev.basketrho.core.rank.Ranker;
import dev.basketrho.core.rank.cooccurrence.Assortment;
import dev.basketrho.core.rank.cooccurrence.AssortmentTracker;
import dev.basketrho.core.rank.cooccurrence.CooccurrenceRows;
import dev.basketrho.core.rank.cooccurrence.PrunedMatrix;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import dev.basketrho.core.rank.customers.CustomerEvidence;
import dev.basketrho.core.rank.customers.Switches;
import dev.basketrho.core.rank.math.FloatVectors;
import dev.basketrho.core.rank.math.QuantizedCosines;
import dev.basketrho.core.rank.selection.CandidateFinder;
import dev.basketrho.core.rank.selection.Candidates;
import dev.basketrho.core.rank.similarity.HybridSimilarity;
import dev.basketrho.core.rank.similarity.RowComparer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs the ranker on one shop's receipts, and makes the trials that its catalog and its customers allow. */
@Internal
public final class LabelledShop {
    private static final int MOST_QUESTIONS = 2000;
    private static final int LIST_LENGTH = 20;

    /** One customer in this many is hidden from the ranker, if there are shelves on which to count switches. */
    private static final int HIDE_EVERY = 3;

    private final String name;
    private final Assortment assortment;
    private final CustomerEvidence customers;
    private final CustomerEvidence hiddenCustomers;
    private final List<PartialRanking> ranking;

    public LabelledShop(String name, List<CountedBasket> baskets, CatalogSnapshot catalog, Eligibility eligibility) {
        this.name = name;
        boolean hasShelves = catalog.products().values().stream()
                .anyMatch(product -> !Shelf.of(product).key().isEmpty());
        Set<String> hidden = hasShelves ? customersToHide(baskets) : Set.of();
        List<CountedBasket> shown = baskets.stream()
                .filter(basket -> !hidden.contains(basket.customer()))
                .toList();
        BasketTally tally = new BasketTally(Long.MIN_VALUE);
        shown.forEach(tally::add);
        AssortmentTracker products = new AssortmentTracker(eligibility, false);
        products.use(catalog);
        tally.productChanges(id -> 0).values().forEach(products::add);
        products.settle();
        CooccurrenceRows rows = new CooccurrenceRows();
        tally.pairChanges(1, hash -> 0, (batch, group) -> rows.add(batch, id -> true));
        assortment = products.assortment(SellingDays.AFTER_ALL_DAYS);
        customers = CustomerEvidence.of(CustomerHistories.of(shown), assortment);
        hiddenCustomers = CustomerEvidence.of(
                CustomerHistories.of(baskets.stream()
                        .filter(basket -> hidden.contains(basket.customer()))
                        .toList()),
                assortment);
        ranking = Ranker.embedAlone(assortment, rows, customers);
    }

    private static Set<String> customersToHide(List<CountedBasket> baskets) {
        List<String> all = baskets.stream()
                .map(CountedBasket::customer)
                .filter(id -> !id.isEmpty())
                .distinct()
                .sorted()
                .toList();
        return IntStream.range(0, all.size())
                .filter(at -> at % HIDE_EVERY == 0)
                .mapToObj(all::get)
                .collect(Collectors.toSet());
    }

    /**
     * Returns the trials, of which there are none if the shop has too few products.
     *
     * @param labels by product. Two products of the same kind have the same label
     * @param names by product. It is empty if there are none, or if they would give the labels away
     */
    public List<Trial> trials(Map<String, String> labels, Map<String, String> names) {
        List<Trial> trials = new ArrayList<>();
        if (assortment.eligible().size() < Ranker.MIN_PRODUCTS) {
            return trials;
        }
        QuantizedCosines embeddings = Ranker.embeddingsIn(ranking, customers);
        BiFunction<String, Candidates, Trial.Question> byLabel = (id, candidates) -> new Trial.Question(
                candidates,
                other -> labels.getOrDefault(id, "").equals(labels.get(other)) ? 1 : 0,
                labels.containsKey(id) ? 1 : 0);
        trials.add(trial(
                Trial.View.RECEIPTS, embeddings, product -> named(product, ProductDescription.HIDDEN_NAME), byLabel));
        if (!names.isEmpty()) {
            trials.add(trial(
                    Trial.View.NAMES,
                    embeddings,
                    product -> named(product, names.getOrDefault(product.id(), "")),
                    byLabel));
        }
        Map<String, Integer> numbers = new HashMap<>();
        assortment.eligible().forEach(product -> numbers.put(product.id(), numbers.size()));
        trials.add(trial(Trial.View.SWITCHES, embeddings, product -> product, (id, candidates) -> {
            Switches seen = hiddenCustomers.switchesOf(id);
            return new Trial.Question(candidates, other -> seen.to(numbers.getOrDefault(other, -1)), seen.total());
        }));
        trials.removeIf(trial -> trial.questions().isEmpty());
        return trials;
    }

    private static RankableProduct named(RankableProduct product, String name) {
        return new RankableProduct(
                product.id(), new ProductDescription(name, "", ""), product.baskets(), product.coPurchaseTotal(), true);
    }

    private Trial trial(
            Trial.View view,
            QuantizedCosines embeddings,
            UnaryOperator<RankableProduct> shown,
            BiFunction<String, Candidates, Trial.Question> question) {
        PrunedMatrix counts = new PrunedMatrix(
                ranking.get(0).rows().stream()
                        .map(row -> row.with(shown.apply(row.product())))
                        .toList(),
                assortment.totalCoPurchases());
        HybridSimilarity similarity = new HybridSimilarity(counts);
        // Switches are counted within shelves, so they would give those away.
        CandidateFinder finder = CandidateFinder.of(
                similarity, embeddings, view == Trial.View.SWITCHES ? customers : CustomerEvidence.NONE);
        List<Trial.Question> questions = new ArrayList<>();
        int[] sample = FloatVectors.evenSample(Math.min(MOST_QUESTIONS, counts.size()), counts.size())
                .toArray();
        new RowComparer(similarity)
                .compare(
                        sample,
                        embeddings,
                        row -> questions.add(
                                question.apply(row.query().product().id(), finder.find(row, LIST_LENGTH))));
        questions.removeIf(each -> each.total() == 0);
        return new Trial(name, view, questions);
    }
}
