package dev.basketrho.input.rule;

import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Micros;
import dev.basketrho.core.TextCache;
import dev.basketrho.input.layout.SaleOptions;
import dev.basketrho.input.line.LineParser;
import dev.basketrho.input.line.LineParser.Verdict;
import dev.basketrho.input.line.Rejection;
import dev.basketrho.input.line.SampleParser;
import dev.basketrho.input.text.Cells;
import dev.basketrho.input.text.CsvScanner;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A sampled record, and what a layout makes of it.
 *
 * @param products none unless it is a sale or a return
 * @param rejection null unless it is unusable
 */
record Line(
        List<String> cells,
        boolean isSale,
        String basketId,
        long time,
        long quantityMicros,
        long priceMicros,
        List<String> products,
        @Nullable Rejection rejection,
        String reason) {
    private static final int FEWEST_REPEAT_SALES = 5;

    /** Without the rows that are skipped or left out. */
    static List<Line> read(byte[] records, TableLayout layout, ZoneId zone) {
        SampleParser sample = SampleParser.of(records, records.length, layout, "the sample", zone);
        CsvScanner record = sample.scanner();
        LineParser parser = sample.parser();
        TextCache texts = new TextCache();
        List<Line> lines = new ArrayList<>();
        while (record.next()) {
            Verdict verdict = judge(parser);
            boolean isSale = verdict == Verdict.SALE;
            if (verdict == Verdict.UNUSABLE && !record.isFaulty()) {
                lines.add(new Line(
                        record.texts(),
                        false,
                        "",
                        parser.time(),
                        0,
                        0,
                        List.of(),
                        parser.rejection(),
                        parser.reason()));
            } else if (isSale || verdict == Verdict.RETURN) {
                List<String> products = IntStream.range(0, parser.products())
                        .mapToObj(number -> parser.product(number, texts))
                        .toList();
                long quantity = parser.quantityMicros();
                lines.add(new Line(
                        record.texts(),
                        isSale,
                        parser.basketId(),
                        parser.time(),
                        quantity,
                        parser.priceMicros(),
                        products,
                        null,
                        ""));
            }
        }
        return lines;
    }

    /** A layout that a rule only tries must not stop the input. If the layout is kept, the survey meets the fault at its true place. */
    private static Verdict judge(LineParser parser) {
        try {
            return parser.judge();
        } catch (BadInputException fault) {
            return Verdict.SKIPPED;
        }
    }

    /** Returns the unit price, or 0 if the line has none. */
    double price() {
        return (double) priceMicros / Micros.ONE;
    }

    double quantity() {
        return (double) quantityMicros / Micros.ONE;
    }

    /** Groups lines by a key, and keeps the order of the lines and of the keys' first occurrences. */
    static <K> Map<K, List<Line>> groups(List<Line> lines, Function<Line, K> key) {
        return lines.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    /** Returns the same groups without their keys. */
    static List<List<Line>> split(List<Line> lines, Function<Line, ?> key) {
        return List.copyOf(groups(lines, key).values());
    }

    /** Returns the largest of those groups, or no lines if there are none. */
    static List<Line> commonest(List<Line> lines, Function<Line, ?> key) {
        return split(lines, key).stream()
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
    }

    /** Returns whether a product mostly keeps its value in the field from sale to sale, as it does its price or its category. */
    static boolean followsProduct(List<Line> lines, int field) {
        List<List<Line>> byProduct = split(lines, Line::products);
        int repeatSales = lines.size() - byProduct.size();
        int withSameValue = byProduct.stream()
                .mapToInt(sales -> commonest(sales, line -> line.cell(field)).size() - 1)
                .sum();
        return repeatSales >= FEWEST_REPEAT_SALES && withSameValue >= 0.85 * repeatSales;
    }

    String cell(int field) {
        return Cells.at(cells, field);
    }

    List<String> cells(List<Integer> fields) {
        return fields.stream().map(this::cell).toList();
    }

    static Cells cellsOf(List<Line> lines) {
        return new Cells(lines.stream().map(Line::cells).toList());
    }

    /** The usable lines by their id, split where the job would split them by default. */
    static List<List<Line>> baskets(List<Line> lines) {
        long gap = SaleOptions.USUAL_BASKET_GAP.toMillis();
        List<List<Line>> baskets = new ArrayList<>();
        Map<String, List<Line>> open = new HashMap<>();
        lines.stream()
                .filter(line -> line.rejection == null)
                .sorted(Comparator.comparingLong(Line::time))
                .forEach(line -> {
                    List<Line> basket = open.get(line.basketId);
                    if (basket == null || line.time - basket.get(basket.size() - 1).time > gap) {
                        basket = new ArrayList<>();
                        baskets.add(basket);
                        open.put(line.basketId, basket);
                    }
                    basket.add(line);
                });
        return baskets;
    }
}
