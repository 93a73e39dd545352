package dev.basketrho.core.change.attribution;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.catalog.Shelf;
import dev.basketrho.core.change.Cause;
import dev.basketrho.core.change.Change;
import dev.basketrho.core.change.detection.Candidate;
import dev.basketrho.core.change.detection.CompanionMixShift;
import dev.basketrho.core.change.detection.ShopWideTrend;
import dev.basketrho.core.change.history.ProductBaskets;
import dev.basketrho.core.change.history.SalesByStep;
import dev.basketrho.core.change.history.ShopSnapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Assigns the candidates of one check to causes, known or new, so that one cause gives one alert. */
@Internal
public final class CauseAttribution {
    private final ShopSnapshot shop;
    private final List<String> ids;
    private final Function<String, ProductDescription> descriptionOf;
    private final SalesByStep sales;
    private final CauseMatcher matcher;
    private final List<Cause> causes;

    private CauseAttribution(
            ShopSnapshot shop, Function<String, ProductDescription> descriptionOf, List<Cause> causes) {
        this.shop = shop;
        this.descriptionOf = descriptionOf;
        this.causes = causes;
        ids = shop.ids();
        sales = new SalesByStep(shop);
        matcher = new CauseMatcher(shop, sales);
    }

    /** Reports a change for each new cause. Returns the causes that the baskets have shown in the last two periods. */
    public static List<Cause> run(
            ShopSnapshot shop,
            Function<String, ProductDescription> descriptionOf,
            List<Candidate> candidates,
            List<Cause> known,
            Consumer<Change> report) {
        List<Cause> causes = new ArrayList<>(known);
        causes.removeIf(
                cause -> shop.end() - cause.lastEvident() > 2 * shop.scale().periodMillis());
        if (candidates.stream().anyMatch(candidate -> candidate.evidence() > shop.threshold())) {
            new CauseAttribution(shop, descriptionOf, causes).attribute(candidates, report);
        }
        return causes;
    }

    private void attribute(List<Candidate> candidates, Consumer<Change> report) {
        List<Candidate> sorted = new ArrayList<>(candidates);
        sorted.sort(Candidate.STRONGEST_FIRST);
        List<Candidate> unreported = new ArrayList<>();
        for (Candidate candidate : sorted) {
            if (!candidate.isPair() && !isReported(candidate.product())) {
                unreported.add(candidate);
            } else if (!candidate.isPair() && isSignificant(candidate)) {
                renew(cause -> covers(cause, candidate.product()));
            }
        }
        if (unreported.stream().anyMatch(this::isSignificant)) {
            attributeProducts(unreported, report);
        }
        sorted.stream().filter(Candidate::isPair).forEach(pair -> attributePair(pair, unreported, report));
    }

    private void attributeProducts(List<Candidate> candidates, Consumer<Change> report) {
        List<ShiftedProduct> all = candidates.stream()
                .map(candidate -> ShiftedProduct.of(candidate, shop, sales))
                .toList();
        GroupShift groups = new GroupShift(shop, sales);
        for (ShiftedProduct shifted : all) {
            if (isSignificant(shifted.candidate()) && !isReported(shifted.product())) {
                List<Integer> peers = groups.neighboursShiftingWith(shifted.candidate());
                if (!renew(cause -> matcher.joins(shifted, !peers.isEmpty(), cause), ids.get(shifted.product()))) {
                    addCause(shifted, all, peers, groups).ifPresent(report);
                }
            }
        }
    }

    /** Makes a product a new cause, unless known causes, a stock-out or a single companion explain its shift. */
    private Optional<Change> addCause(
            ShiftedProduct shifted, List<ShiftedProduct> all, List<Integer> peers, GroupShift groups) {
        int product = shifted.product();
        ShopWideTrend trend = shifted.trend();
        BitSet explained = productsOf(cause -> !cause.isPair());
        BitSet paired = productsOf(cause -> cause.isPair() && cause.products().contains(ids.get(product)));
        ProductBaskets baskets = shifted.baskets().without(paired::get);
        CompanionMixShift shift = CompanionMixShift.test(baskets, trend, shop, explained::get);
        // While a competitor is out of stock, its buyers take this product and bring their own companions.
        if (shift.evidence() <= shop.threshold()
                || (shift.couldBeNewBuyers(product, trend) && sales.hasCompetitorOffSale(product, trend.split))) {
            return Optional.empty();
        }
        CompanionMoves moves = new CompanionMoves(baskets, trend, shift.meanShift(), explained, shop);
        int strongest = moves.strongest();
        // A shift that rests on one companion is left to be reported as that pair's change.
        ProductBaskets rest = baskets.without(other -> other == strongest);
        if (strongest < 0
                || CompanionMixShift.test(rest, trend, shop, explained::get).evidence() <= shop.threshold() / 2) {
            return Optional.empty();
        }
        List<Integer> shelf = shelfShiftingWith(shifted, all, groups);
        Stream<Integer> followers = all.stream()
                .filter(other -> shelf.contains(other.product())
                        || matcher.follows(other, product, shift.meanShift(), !peers.isEmpty()))
                .map(ShiftedProduct::product);
        List<Integer> others = Stream.concat(followers, peers.stream())
                .filter(other -> other != product && !isReported(other) && (shelf.isEmpty() || shelf.contains(other)))
                .distinct()
                .toList();
        Set<String> products = new TreeSet<>(List.of(ids.get(product)));
        Stream.concat(others.stream(), shelf.stream()).map(ids::get).forEach(products::add);
        causes.add(new Cause(false, products, moves.toRemember(true), moves.toRemember(false), shop.end()));
        ChangeSummarizer summarizer = new ChangeSummarizer(shop, sales, shifted.candidate());
        return Optional.of(summarizer.ofProduct(moves, others, shelf, descriptionOf));
    }

    /** Returns all the products of a product's shelf if the shelf has shifted as a whole, and otherwise none. */
    private List<Integer> shelfShiftingWith(ShiftedProduct shifted, List<ShiftedProduct> all, GroupShift groups) {
        Shelf own = Shelf.of(descriptionOf.apply(ids.get(shifted.product())));
        List<Integer> shelf = IntStream.range(0, own.key().isEmpty() ? 0 : ids.size())
                .filter(product -> own.isSameAs(Shelf.of(descriptionOf.apply(ids.get(product)))))
                .boxed()
                .toList();
        BitSet flagged = productsOf(cause -> !cause.isPair() && cause.products().size() < CauseMatcher.MIN_GROUP_SIZE);
        all.forEach(other -> flagged.set(other.product()));
        return groups.hasShelfShifted(shifted.product(), shifted.trend().split, shelf, flagged) ? shelf : List.of();
    }

    private void attributePair(Candidate pair, List<Candidate> unreported, Consumer<Change> report) {
        Set<String> both = new TreeSet<>(List.of(ids.get(pair.product()), ids.get(pair.companion())));
        // A reported pair explains other pairs of its two products, but not one with a product that has itself shifted.
        boolean hasShiftedProduct = unreported.stream()
                .filter(this::isSignificant)
                .map(candidate -> ids.get(candidate.product()))
                .anyMatch(id -> both.contains(id)
                        && causes.stream().noneMatch(cause -> cause.products().contains(id)));
        if (!renew(cause -> Collections.disjoint(cause.products(), both)
                ? matcher.explainsPair(cause, pair)
                : !(cause.isPair() && hasShiftedProduct))) {
            new ChangeSummarizer(shop, sales, pair).ofPair().ifPresent(change -> {
                causes.add(new Cause(true, both, Set.of(), Set.of(), shop.end()));
                report.accept(change);
            });
        }
    }

    private boolean isSignificant(Candidate candidate) {
        return candidate.evidence() > shop.threshold();
    }

    private boolean isReported(int product) {
        return causes.stream().anyMatch(cause -> covers(cause, product));
    }

    private boolean covers(Cause cause, int product) {
        return !cause.isPair() && cause.products().contains(ids.get(product));
    }

    private BitSet productsOf(Predicate<Cause> wanted) {
        BitSet products = new BitSet();
        causes.stream()
                .filter(wanted)
                .flatMapToInt(cause -> Arrays.stream(matcher.numbersOf(cause.products())))
                .forEach(products::set);
        return products;
    }

    /** Notes that the first matching cause was seen again, and adds products to it. Returns whether one matched. */
    private boolean renew(Predicate<Cause> matches, String... moreProducts) {
        for (int i = 0; i < causes.size(); i++) {
            if (matches.test(causes.get(i))) {
                causes.set(i, causes.get(i).seenAt(shop.end(), moreProducts));
                return true;
            }
        }
        return false;
    }
}
