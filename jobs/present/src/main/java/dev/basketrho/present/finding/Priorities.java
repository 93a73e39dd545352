package dev.basketrho.present.finding;

import dev.basketrho.core.Internal;
import dev.basketrho.decide.finding.Scale;
import dev.basketrho.decide.finding.ShopFindings;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.ShelfName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Ranks a shop's findings of all kinds by their worth. The report and the workbook both open with the first five. */
@Internal
public final class Priorities {
    private static final int FIRST = 5;

    /** The first five have at most two of a kind, or more if that leaves places free. */
    private static final List<Integer> MOST_OF_A_KIND = List.of(2, 3, FIRST);

    private static final Comparator<Priority> BY_WORTH = Comparator.<Priority>comparingDouble(
                    priority -> -priority.worth().weighted())
            .thenComparing(Priority::actionText);

    private Priorities() {}

    /** Returns all the findings that are worth acting on, with the most valuable first. */
    public static List<Priority> of(ShopFindings found) {
        RangeActions range = new RangeActions(found.shop());
        PriceActions prices = new PriceActions(found.shop());
        Stream<Priority> ofProducts = Stream.of(
                        found.newPrices().stream().map(prices::change),
                        found.losingDiscounts().stream().map(prices::stop),
                        found.pairings().sets().stream().map(range::sellAsSet),
                        found.pairings().placements().stream().map(range::placeTogether),
                        found.misplaced().stream().map(range::move),
                        found.changes().stream().map(range::check))
                .flatMap(Function.identity())
                .filter(priority -> found.shop().mayRank(priority.products()));
        Stream<Priority> ofShelves = Stream.concat(
                found.tailCuts().stream().map(range::cut),
                found.blockings().stream().map(range::block));
        return Stream.concat(ofProducts, ofShelves)
                .filter(priority -> priority.worth().amount() > 0)
                .sorted(BY_WORTH)
                .toList();
    }

    /** Returns up to five of the ranked findings, in their order. No two are about one product, and few are of one kind. */
    public static List<Priority> first(List<Priority> ranked) {
        List<Priority> chosen = new ArrayList<>();
        for (int most : MOST_OF_A_KIND) {
            for (Priority next : ranked) {
                if (chosen.size() < FIRST && !chosen.contains(next) && fits(next, chosen, most)) {
                    chosen.add(next);
                }
            }
        }
        return chosen.stream().sorted(BY_WORTH).toList();
    }

    private static boolean fits(Priority next, List<Priority> chosen, int mostOfAKind) {
        return chosen.stream().filter(other -> other.kind() == next.kind()).count() < mostOfAKind
                && chosen.stream().noneMatch(other -> overlap(other, next));
    }

    /** Two pairs that join the same two shelves are one idea. */
    private static boolean overlap(Priority one, Priority other) {
        return !Collections.disjoint(idsOf(one), idsOf(other))
                || (one.shelves().size() > 1 && Set.copyOf(one.shelves()).equals(Set.copyOf(other.shelves())));
    }

    private static List<String> idsOf(Priority priority) {
        return priority.products().stream().map(ResultProduct::id).toList();
    }

    /** Returns up to five of the ranked findings that are about one of these shelves. */
    public static List<Priority> first(List<Priority> ranked, List<ShelfName> shelves) {
        return first(ranked.stream()
                .filter(priority -> priority.shelves().stream().anyMatch(shelves::contains))
                .toList());
    }

    /** Says in a few sentences how the findings are valued and ranked. */
    public static String method(ShopReview review) {
        return new WorthText(Scale.of(review.range(), review.discount()))
                .method(review.result().summary().orElseThrow());
    }
}
