package dev.basketrho.core.change.attribution;

import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.change.Change;
import dev.basketrho.core.change.detection.Candidate;
import dev.basketrho.core.change.detection.PairRateShift;
import dev.basketrho.core.change.history.AlertCoverage;
import dev.basketrho.core.change.history.ProductBaskets;
import dev.basketrho.core.change.history.ProductEmbedding;
import dev.basketrho.core.change.history.SalesByStep;
import dev.basketrho.core.change.history.ShopSnapshot;
import dev.basketrho.core.feed.PairRelation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Computes the figures that an alert quotes for a candidate, and returns them as a {@link Change}. */
final class ChangeSummarizer {
    private static final int COMPANIONS_EACH_WAY = 3;

    /** The baskets a week that a pair must have gained or lost. One customer who shops daily could make fewer. */
    private static final int MIN_PAIR_BASKETS_A_WEEK = 7;

    /** In a real shop most pairs have a high rho, so two substitutes must also be this similar in the embedding. */
    private static final double MIN_SUBSTITUTE_SIMILARITY = 0.8;

    private final ShopSnapshot shop;
    private final SalesByStep sales;
    private final Candidate candidate;
    private final ProductBaskets own;
    private final PeriodStatistics before;
    private final PeriodStatistics after;

    ChangeSummarizer(ShopSnapshot shop, SalesByStep sales, Candidate candidate) {
        this.shop = shop;
        this.sales = sales;
        this.candidate = candidate;
        ProductBaskets logged = ProductBaskets.fromLog(candidate.product(), candidate.log(), shop, new int[0]);
        ProductBaskets sampled = ProductBaskets.sampled(candidate.product(), shop);
        own = sampled.count() >= logged.count() ? sampled : logged;
        BitSet steps = candidate.isPair()
                ? PairRateShift.bothOnSale(own.product, candidate.companion(), sales)
                : sales.onSale(own.product);
        before = new PeriodStatistics(shop, step -> step < candidate.split() && steps.get(step));
        after = new PeriodStatistics(shop, step -> step >= candidate.split() && steps.get(step));
    }

    /** Returns nothing if one customer could account for the change, or the two were never clearly bought together. */
    Optional<Change> ofPair() {
        int companion = candidate.companion();
        ProductBaskets other = ProductBaskets.sampled(companion, shop);
        boolean gained = after.share(own, companion) > before.share(own, companion);
        Change.Share share = share(companion, gained);
        PeriodStatistics together = gained ? after : before;
        PeriodStatistics apart = gained ? before : after;
        double perWeek = Math.abs(share.after() - share.before()) * sales.perWeek(own.product, candidate.split());
        if (perWeek < MIN_PAIR_BASKETS_A_WEEK
                || !PairRelation.isClearlyTogether(together.both(own, companion), together.expected(own, other))) {
            return Optional.empty();
        }
        PairRelation whenApart =
                PairRelation.of(apart.rho(own, other), apart.both(own, companion), apart.expected(own, other));
        double similarity = sales.similarity(
                ProductEmbedding.vectorOf(shop.vectors(), own.product),
                ProductEmbedding.vectorOf(shop.vectors(), companion));
        Change.Kind kind = whenApart == PairRelation.SUBSTITUTE && similarity >= MIN_SUBSTITUTE_SIMILARITY
                ? (gained ? Change.Kind.TURNED_COMPLEMENT : Change.Kind.TURNED_SUBSTITUTE)
                : (gained ? Change.Kind.FORMED : Change.Kind.DISSOLVED);
        return Optional.of(change(kind, List.of(), List.of(share), other, perWeek, List.of(), ""));
    }

    /**
     * @param others the further products that the alert names
     * @param shelf the products of the whole shelf if that has shifted too, and otherwise none
     */
    Change ofProduct(
            CompanionMoves moves,
            List<Integer> others,
            List<Integer> shelf,
            Function<String, ProductDescription> descriptionOf) {
        List<CompanionMoves.Count> clearest =
                moves.clearest(COMPANIONS_EACH_WAY).toList();
        List<Change.Share> moved = clearest.stream()
                .map(count -> share(count.companion(), moves.zScore(count) > 0))
                .toList();
        List<Change.Group> groups = new ArrayList<>(moves.groups(true, descriptionOf));
        groups.addAll(moves.groups(false, descriptionOf));
        ProductBaskets related = ProductBaskets.sampled(clearest.get(0).companion(), shop);
        double perWeek = perWeekWithAny(Stream.concat(others.stream(), shelf.stream()));
        ProductDescription product = descriptionOf.apply(shop.ids().get(own.product));
        String shelfName = shelf.isEmpty() ? "" : product.shelf();
        return change(Change.Kind.COMPANIONS_CHANGED, others, moved, related, perWeek, groups, shelfName);
    }

    private Change change(
            Change.Kind kind,
            List<Integer> others,
            List<Change.Share> moved,
            ProductBaskets related,
            double perWeek,
            List<Change.Group> groups,
            String shelf) {
        return new Change(
                kind,
                shop.ids().get(own.product),
                others.stream().map(shop.ids()::get).toList(),
                moved,
                before.rho(own, related),
                after.rho(own, related),
                shop.recentMillis(candidate.split()),
                perWeek,
                groups,
                shelf);
    }

    private Change.Share share(int other, boolean gained) {
        return new Change.Share(shop.ids().get(other), before.share(own, other), after.share(own, other), gained);
    }

    /** Returns the recent baskets a week that hold the product or any of some others, which the samples estimate. */
    private double perWeekWithAny(Stream<Integer> others) {
        double alone = sales.perWeek(own.product, candidate.split());
        BitSet products = new BitSet();
        others.forEach(products::set);
        if (products.isEmpty()) {
            return alone;
        }
        products.set(own.product);
        long baskets = shop.steps().stream()
                .skip(candidate.split())
                .mapToLong(step -> step.estimateBasketsWithAny(products))
                .sum();
        return Math.max(alone, AlertCoverage.perWeek(baskets, shop.recentMillis(candidate.split())));
    }
}
