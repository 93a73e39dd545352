package dev.basketrho.decide.finding;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.decide.delist.Delisting;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.result.ResultProduct;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A product that sells little, and has a close substitute that sells much better.
 *
 * @param entry that substitute on the slow seller's list
 * @param unitsLost what the shop loses in the period of its sales, if only this product is cut
 * @param revenueLost the same in revenue. It is NaN without a price, and negative if the buyers move to much dearer products
 */
@Internal
public record SlowSeller(
        RangeProduct slow, Recommendation entry, ResultProduct better, double unitsLost, double revenueLost) {
    /** A slow seller is in the last third by baskets, and its substitute sells this many times as much. */
    private static final int BETTER_BY = 3;

    /** The substitute is among this many of the first on its list. */
    private static final int FIRST = 3;

    /** The least score on the list of similar products for a close substitute. */
    private static final double CLOSE = 2;

    /** Where more than one of its baskets in this many holds the substitute too, shoppers want both. */
    private static final int BOTH_WANTED = 15;

    private static final Pattern NO_NUMBER = Pattern.compile("\\D+");

    /** Returns the slow sellers, with the surest substitute first. */
    static List<SlowSeller> in(Subjects shop) {
        List<ResultProduct> bySales = shop.result().offeredBySales();
        List<SlowSeller> all = bySales.stream()
                .skip(bySales.size() * 2L / 3)
                .filter(shop::mayName)
                .flatMap(slow -> shop.substitutesOf(slow).stream()
                        .limit(FIRST)
                        .filter(entry -> replaces(entry, slow, shop) && isSlowToday(slow, entry, shop))
                        .limit(1)
                        .map(entry -> of(shop.inRange(slow), entry, shop)))
                .toList();
        List<String> substitutes = all.stream().map(each -> each.better.id()).toList();
        return all.stream()
                .filter(each -> !substitutes.contains(each.slow.id()))
                .sorted(Comparator.comparingDouble(each -> -each.entry.score()))
                .toList();
    }

    private static SlowSeller of(RangeProduct slow, Recommendation entry, Subjects shop) {
        Delisting delisting = Delisting.of(
                List.of(slow), shop.review().range(), shop.summary().retained());
        return new SlowSeller(
                slow,
                entry,
                shop.result().product(entry.id()),
                -delisting.total(List.of(), product -> 1).change(),
                Double.isNaN(slow.price())
                        ? Double.NaN
                        : -delisting.total(List.of(), RangeProduct::price).change());
    }

    /**
     * A name and a shelf alone also join rum to sambuca, where names begin with their shelf. A substitute on another shelf is
     * left to the finding on those, because a manager should check it before relying on it.
     */
    private static boolean replaces(Recommendation entry, ResultProduct slow, Subjects shop) {
        ResultProduct better = shop.result().product(entry.id());
        boolean bothWanted = (long) BOTH_WANTED * entry.sharedBaskets() > slow.baskets();
        boolean isClose = entry.basis().equals(Basis.BEHAVIOUR)
                || shop.result().recommendationsOf(slow.id()).similar().stream()
                        .anyMatch(similar -> similar.id().equals(entry.id()) && similar.score() >= CLOSE);
        return entry.isConfident()
                && entry.basis().includes(Basis.BEHAVIOUR)
                && !slow.shelf().isApartFrom(better.shelf())
                && isClose
                && !bothWanted
                && better.baskets() >= BETTER_BY * slow.baskets()
                && !differInSize(slow, better)
                && shop.mayRelyOn(better)
                && shop.inRange(slow).transfers().destinations().stream()
                        .limit(CardLimits.DESTINATIONS)
                        .anyMatch(to -> to.id().equals(entry.id()));
    }

    /** Few baskets may also come from a late launch or a short season, which {@code delist} allows for in the same way. */
    private static boolean isSlowToday(ResultProduct product, Recommendation entry, Subjects shop) {
        RangeProduct slow = shop.inRange(product);
        return slow.isInRange()
                && !slow.isSpared()
                && shop.review().range().product(entry.id()).sales().unitsOverWholePeriod()
                        >= BETTER_BY * slow.sales().unitsOverWholePeriod();
    }

    private static boolean differInSize(ResultProduct one, ResultProduct other) {
        List<String> sizes = Stream.of(one, other)
                .map(product -> NO_NUMBER
                        .matcher(product.description().nameOr(product.id()))
                        .replaceAll(" ")
                        .strip())
                .toList();
        return !sizes.contains("") && !sizes.get(0).equals(sizes.get(1));
    }
}
