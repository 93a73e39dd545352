package dev.basketrho.present.finding;

import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.feed.Transfers;
import dev.basketrho.decide.finding.ShopFindings;
import dev.basketrho.decide.promote.Promotion;
import dev.basketrho.decide.promote.StandardDiscount;
import dev.basketrho.decide.review.ShelfReview;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.ShelfName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** Reads a report's findings as a reader would, and holds each against the cards, the shelves' pages and the other findings. */
final class Contradictions {
    final List<String> found = new ArrayList<>();

    /** The kinds of finding that were checked. */
    final Set<String> kinds = new TreeSet<>();

    private final ShopReview review;
    private final Result result;

    /** What some finding or page says of a product or a pair, and who says so. */
    private final Map<String, String> claims = new HashMap<>();

    private String speaker = "a shelf's page";

    Contradictions(ShopReview review) {
        this.review = review;
        result = review.result();
        review.shelves().stream()
                .flatMap(shelf -> shelf.cuts().cuts().stream())
                .forEach(cut -> claim("stays " + cut.product().id(), false));
        for (Finding finding : Findings.of(review).tables()) {
            List<String> columns = List.of(finding.header().split(",", -1));
            for (Finding.Case each : finding.cases()) {
                speaker = finding.file().tableName();
                kinds.add(speaker);
                checkRow(finding, column -> (String) each.cells().get(columns.indexOf(column)));
            }
        }
        for (Priority priority : Priorities.of(ShopFindings.of(review))) {
            speaker = priority.kind().title();
            kinds.add(speaker);
            check(priority, priority.products().stream().map(ResultProduct::id).toList());
        }
    }

    private void checkRow(Finding finding, Function<String, String> cell) {
        switch (finding.file()) {
            case WRONG_SHELF -> misplaced(cell.apply("product_id"), shelfOf(cell.apply("most_alike_id")));
            case NO_SUBSTITUTE -> irreplaceable(cell.apply("product_id"));
            case BUNDLES -> together(cell.apply("product_id"), cell.apply("with_id"));
            case OTHER_SHELF_SUBSTITUTES -> replaced(cell.apply("product_id"), cell.apply("substitute_id"));
            case PROMOTIONS -> takesSales(cell.apply("promoted_id"), cell.apply("neighbour_id"));
            case SLOW_SELLERS -> slow(cell.apply("product_id"), cell.apply("substitute_id"));
            default -> found.add("Nothing checks " + speaker);
        }
    }

    private void check(Priority priority, List<String> ids) {
        switch (priority.kind()) {
            case RAISE_PRICE, STOP_DISCOUNT -> priced(ids.get(0), false);
            case DISCOUNT -> priced(ids.get(0), true);
            case SELL_AS_SET, PLACE_TOGETHER -> together(ids.get(0), ids.get(1));
            case MOVE_PRODUCT -> misplaced(ids.get(0), priority.shelves().get(1));
            case CHECK_CHANGE -> claim("stays " + ids.get(0), true);
            case CUT_RANGE ->
                require(
                        pageOf(priority).cuts().cuts().stream()
                                .map(cut -> cut.product().id())
                                .toList()
                                .equals(ids),
                        "cuts other products than the page");
            case BLOCK_SHELF -> require(pageOf(priority).blocks().size() > 1, "has blocks that the page lacks");
        }
    }

    private ShelfReview pageOf(Priority priority) {
        return review.shelves().stream()
                .filter(page -> priority.shelves().contains(page.shelf()))
                .findFirst()
                .orElseThrow();
    }

    private ShelfName shelfOf(String id) {
        return ShelfName.of(result.product(id).description());
    }

    private ProductRecommendations cardOf(String id) {
        return result.recommendationsOf(id).first(5);
    }

    private static boolean shows(List<Recommendation> list, String id) {
        return list.stream().anyMatch(entry -> entry.id().equals(id));
    }

    private void misplaced(String id, ShelfName there) {
        require(
                cardOf(id).substitutes().stream()
                        .noneMatch(entry -> shelfOf(entry.id()).equals(shelfOf(id))),
                id + " has a substitute on its own shelf");
        require(
                cardOf(id).similar().stream()
                        .anyMatch(entry -> shelfOf(entry.id()).equals(there)),
                id + " is like nothing on the other shelf");
    }

    private void irreplaceable(String id) {
        claim("stays " + id, true);
        claim("has a substitute " + id, false);
        require(cardOf(id).substitutes().isEmpty(), id + " has a substitute on its card");
    }

    private void together(String one, String other) {
        claim("stays " + one, true);
        claim("stays " + other, true);
        claim("compete " + new TreeSet<>(List.of(one, other)), false);
        require(
                shows(cardOf(one).complements(), other) || shows(cardOf(other).complements(), one),
                one + " and " + other + " are no complements on their cards");
        require(
                !shows(cardOf(one).substitutes(), other) && !shows(cardOf(other).substitutes(), one),
                one + " and " + other + " are substitutes on a card");
    }

    private void replaced(String id, String substitute) {
        claim("has a substitute " + id, true);
        claim("has a substitute " + substitute, true);
        claim("compete " + new TreeSet<>(List.of(id, substitute)), true);
        require(shows(cardOf(id).substitutes(), substitute), id + " lacks that substitute on its card");
    }

    private void slow(String id, String substitute) {
        replaced(id, substitute);
        claim("stays " + id, false);
        claim("stays " + substitute, true);
        require(
                result.range().transfersOf(id).destinations().stream()
                        .limit(3)
                        .map(Transfers.Destination::id)
                        .anyMatch(substitute::equals),
                "the sales of " + id + " go elsewhere on its card");
    }

    private Promotion discountOnCardOf(String id) {
        return review.discount().flatMap(all -> all.of(id)).orElseThrow();
    }

    private void takesSales(String id, String neighbour) {
        claim("compete " + new TreeSet<>(List.of(id, neighbour)), true);
        require(
                discountOnCardOf(id).others().stream()
                        .filter(Promotion.Other::isClear)
                        .limit(8)
                        .anyMatch(other ->
                                other.id().equals(neighbour) && other.change().gain() < 0),
                neighbour + " does not lose on the card of " + id);
    }

    private void priced(String id, boolean discountPays) {
        claim("stays " + id, true);
        claim("should be cheaper " + id, discountPays);
        Promotion onCard = discountOnCardOf(id);
        double margin = StandardDiscount.marginChange(onCard);
        double gain = Double.isNaN(margin) ? onCard.shelf().revenue().change() : margin;
        require((gain > 0) == discountPays, "the card of " + id + " judges a discount otherwise");
    }

    private void claim(String statement, boolean isTrue) {
        claims.put(isTrue + " " + statement, speaker);
        String opponent = claims.get(!isTrue + " " + statement);
        require(opponent == null, "disagrees with " + opponent + " on: " + statement);
    }

    private void require(boolean holds, String otherwise) {
        if (!holds) {
            found.add(speaker + ": " + otherwise);
        }
    }
}
