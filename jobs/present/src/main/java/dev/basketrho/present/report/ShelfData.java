package dev.basketrho.present.report;

import static dev.basketrho.present.report.DataBlocks.amount;
import static dev.basketrho.present.report.DataBlocks.tuple;

import dev.basketrho.core.price.Verdict;
import dev.basketrho.decide.promote.Promotion;
import dev.basketrho.decide.promote.StandardDiscount;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.range.Total;
import dev.basketrho.decide.review.Layout;
import dev.basketrho.decide.review.ShelfReview;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.present.text.PriceSupport;
import dev.basketrho.present.text.SalesText;
import dev.basketrho.result.ShelfName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The data of the list of shelves, and of each shelf's page. */
final class ShelfData {
    /** The {@code title} is empty for the products without a shelf. */
    private record Entry(
            String category,
            String subcategory,
            String title,
            int products,
            @Nullable Number units,
            @Nullable Number revenue,
            @Nullable Number margin,
            @Nullable Object first) {}

    private record Page(
            List<Object> products,
            List<String> notes,
            Object choices,
            List<Block> blocks,
            List<Object> related,
            Object cuts,
            Promotions promotions) {}

    private record Block(String name, List<Object> sections) {}

    /** The promotions for which the data can tell, the most profitable first; how many of them pay; and the commonest reason why it cannot for the others. */
    private record Promotions(List<Object> products, String verdict, String reason) {}

    private final ShopReview shop;
    private final ProductNumbers products;
    private final Set<String> misplaced;
    private final Map<ShelfName, Integer> numbers = new HashMap<>();

    ShelfData(ShopReview shop, ProductNumbers products, Set<String> misplaced) {
        this.misplaced = misplaced;
        this.shop = shop;
        this.products = products;
        shop.shelves().forEach(shelf -> numbers.put(shelf.shelf(), numbers.size()));
    }

    /** Returns each shelf's place in the layout. */
    Map<ShelfName, Integer> numbers() {
        return numbers;
    }

    Object entry(ShelfReview shelf) {
        Total revenue = Total.ofSales(shelf.products(), RangeProduct::price);
        Total margin = Total.ofSales(shelf.products(), RangeProduct::margin);
        return new Entry(
                shelf.shelf().category(),
                shelf.shelf().subcategory(),
                shelf.shelf().title().isEmpty() ? "" : shop.titleOf(shelf.shelf()),
                shelf.products().size(),
                amount(Total.ofSales(shelf.products(), product -> 1).before()),
                revenue.covered() == 0 ? null : amount(revenue.before()),
                margin.covered() == 0 ? null : amount(margin.before()),
                ChoiceData.firstChoice(shelf.tree()));
    }

    Object page(ShelfReview shelf) {
        return new Page(
                shelf.products().stream().map(this::row).toList(),
                notes(shelf),
                new ChoiceData(shelf, products).choices(shop.result().summary().orElseThrow()),
                shelf.blocks().stream().map(this::block).toList(),
                shelf.related().stream()
                        .<Object>map(other -> tuple(
                                numbers.getOrDefault(other.shelf(), -1),
                                shop.titleOf(other.shelf()),
                                other.link().basketsBoth(),
                                amount(other.link().lift())))
                        .toList(),
                new CutData(shelf, products, misplaced).cuts(),
                promotions(shelf));
    }

    private Object row(RangeProduct product) {
        return tuple(
                products.of(product.id()),
                SalesText.labelOf(product),
                amount(product.units()),
                amount(product.units() * product.price()),
                amount(product.units() * product.margin()));
    }

    private List<String> notes(ShelfReview shelf) {
        List<String> notes = new ArrayList<>();
        if (shop.result().summary().orElseThrow().salesPeriod().isEstimated()) {
            notes.add(SalesText.ESTIMATED_UNITS);
        }
        notes.addAll(CutData.coverage(
                Total.ofSales(shelf.products(), RangeProduct::price),
                Total.ofSales(shelf.products(), RangeProduct::margin)));
        return notes;
    }

    private Block block(Layout.Block block) {
        return new Block(
                block.name(),
                block.sections().stream()
                        .<Object>map(section -> tuple(
                                String.join(" · ", section.values()),
                                section.products().stream()
                                        .map(product -> products.of(product.id()))
                                        .toList()))
                        .toList());
    }

    private Promotions promotions(ShelfReview shelf) {
        List<Promotion> clear = shelf.promotions().stream()
                .filter(promotion -> PriceSupport.isClear(promotion.demand()))
                .toList();
        Map<String, Long> reasons = shelf.promotions().stream()
                .map(Promotion::demand)
                .filter(demand -> !PriceSupport.isClear(demand))
                .collect(Collectors.groupingBy(PriceSupport::reason, TreeMap::new, Collectors.counting()));
        reasons.put(
                "it has too few sales with a price",
                (long) shelf.products().size() - shelf.promotions().size());
        return new Promotions(
                clear.stream()
                        .sorted(Comparator.<Promotion>comparingDouble(
                                        promotion -> -StandardDiscount.marginChange(promotion))
                                .thenComparingDouble(promotion ->
                                        -promotion.shelf().revenue().change()))
                        .<Object>map(promotion -> tuple(
                                products.of(promotion.own().product().id()),
                                amount(promotion.own().gain()),
                                amount(promotion.shelf().revenue().change()),
                                amount(StandardDiscount.marginChange(promotion)),
                                promotion.demand().verdict() == Verdict.BORROWED))
                        .toList(),
                DiscountGains.of(clear).inWords(),
                Collections.max(reasons.entrySet(), Map.Entry.comparingByValue())
                        .getKey());
    }
}
