package dev.basketrho.present.report;

import dev.basketrho.core.Internal;
import dev.basketrho.decide.finding.Blocking;
import dev.basketrho.decide.finding.Scale;
import dev.basketrho.decide.finding.Worth;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.result.ShelfName;
import java.util.Comparator;
import java.util.List;

/** Ranks a shop's findings of all kinds by their worth. The report and the workbook both open with the first five. */
@Internal
public final class Priorities {
    private static final int FIRST = 5;

    private Priorities() {}

    /** Returns all the findings that are worth acting on, with the most valuable first. The result needs all its sections. */
    public static List<Priority> of(ShopReview review) {
        Scale scale = Scale.of(review.range(), review.discount());
        return review.shelves().stream()
                .flatMap(shelf -> Blocking.of(shelf, scale).stream())
                .map(blocking -> new Priority(
                        Priority.Kind.BLOCK_SHELF,
                        Phrase.of(
                                "Lay out %s by %s",
                                blocking.shelf().shelf(), blocking.first().attribute()),
                        Phrase.of(
                                "Shoppers keep to it in %s of their choices, against %s by chance.",
                                NumberText.percent(blocking.first().kept()),
                                NumberText.percent(blocking.first().byChance())),
                        blocking.worth(),
                        scale.measure().title() + " at stake " + scale.periodInWords(),
                        List.of(),
                        List.of(blocking.shelf().shelf())))
                .sorted(Comparator.comparingDouble(priority -> -priority.worth().weighted()))
                .toList();
    }

    /** Returns up to five of the ranked findings, for the whole shop. */
    public static List<Priority> first(List<Priority> ranked) {
        return ranked.stream().limit(FIRST).toList();
    }

    /** Returns up to five of the ranked findings that are about one of these shelves. */
    public static List<Priority> first(List<Priority> ranked, List<ShelfName> shelves) {
        return first(ranked.stream()
                .filter(priority -> priority.shelves().stream().anyMatch(shelves::contains))
                .toList());
    }

    /** Says in a few sentences how the findings are valued and ranked. */
    public static String method(ShopReview review) {
        Scale scale = Scale.of(review.range(), review.discount());
        return "The figures are in " + scale.measure().title() + " " + scale.periodInWords()
                + ". Sales at stake are no gain, and count at " + NumberText.percent(Worth.WEIGHT_OF_STAKE)
                + " in the ranking.";
    }
}
