package dev.basketrho.present.report;

import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.present.finding.Finding;
import dev.basketrho.present.finding.Findings;
import dev.basketrho.present.text.CutText;
import dev.basketrho.present.text.PriceSupport;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.Study;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects what the page's scripts draw from, in blocks that each serve one view. report.d.ts describes the blocks. */
final class PageData {
    private static final int CARDS_IN_BLOCK = 500;

    /** What the page needs as it opens. {@code parts} are the optional views that have no block of their own. */
    private record Shop(
            List<String> parts,
            boolean isOfTotals,
            String whyNoRho,
            String period,
            String cutAssumptions,
            String retained,
            int cardsInBlock,
            List<Map<Integer, String>> bases,
            @Nullable Model model,
            List<Object> shelves) {}

    /** The demand model's period, the time that a promotion's figures cover, and the length of the sales. */
    private record Model(String period, String span, String history, List<String> reasons) {}

    private PageData() {}

    static Html write(Findings findings) throws IOException {
        ShopReview review = findings.review();
        Result result = review.result();
        ProductNumbers numbers = new ProductNumbers(result);
        DataBlocks blocks = new DataBlocks();
        for (Finding finding : findings.tablesWithCases()) {
            blocks.put(
                    "cases-" + finding.file().tableName(),
                    FindingBoxes.cases(finding, review).map(Html::markup).toList());
        }
        if (!findings.ranked().isEmpty()) {
            blocks.put("ranked", FindingBoxes.ranked(findings));
        }
        ShelfData shelves = new ShelfData(review, numbers, findings.found().misplacedIds());
        for (int at = 0; at < review.shelves().size(); at++) {
            blocks.put("shelf-" + at, shelves.page(review.shelves().get(at)));
        }
        new ChartData(result, numbers).addTo(blocks);
        addCards(new CardData(review, numbers), numbers, blocks);
        blocks.put("products", numbers.index(shelves.numbers()));
        return Html.join(Stream.of(DataBlocks.atOnce("shop", shop(review, shelves)), blocks.write()));
    }

    /** A card may give a further product its number, and that product then needs a card too. */
    private static void addCards(CardData cards, ProductNumbers numbers, DataBlocks blocks) throws IOException {
        for (int first = 0; first < numbers.size(); first += CARDS_IN_BLOCK) {
            List<Object> block = new ArrayList<>();
            for (int at = first; at < Math.min(first + CARDS_IN_BLOCK, numbers.size()); at++) {
                block.add(cards.of(numbers.product(at)));
            }
            blocks.put("cards-" + first / CARDS_IN_BLOCK, block);
        }
    }

    private static Shop shop(ShopReview review, ShelfData shelves) {
        RunSummary summary = review.result().summary().orElseThrow();
        Study study = review.result().study().orElseThrow();
        List<String> parts = new ArrayList<>();
        if (review.discount().isPresent() || !study.regressions().isEmpty()) {
            parts.add("prices");
        }
        if (!study.virtuals().isEmpty()) {
            parts.add("virtual");
        }
        return new Shop(
                parts,
                summary.isOfTotals(),
                whyNoRho(review.result(), summary),
                summary.salesPeriod().inWords(),
                CutText.assumptions(summary),
                summary.retained().inPercent(),
                CARDS_IN_BLOCK,
                FeedKind.ALL.stream().map(PageData::bases).toList(),
                review.discount()
                        .map(all -> new Model(
                                all.model().period().title(), all.span(), all.history(), PriceSupport.REASONS))
                        .orElse(null),
                review.shelves().stream().map(shelves::entry).toList());
    }

    /** Says why no product has a rho. The text is empty if some product has one. */
    private static String whyNoRho(Result result, RunSummary summary) {
        return result.products(ResultProduct.Status.ANALYSED).isEmpty()
                ? summary.text("/skipped/related")
                        .or(() -> summary.text("/skipped/clusters"))
                        .orElse("This analysis left out the step that makes them.")
                : "";
    }

    private static Map<Integer, String> bases(FeedKind kind) {
        return Basis.all().stream()
                .collect(Collectors.toMap(Basis::code, basis -> basis.inWords(kind), (one, same) -> one, TreeMap::new));
    }
}
