package dev.basketrho.input.rule;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.TextCache;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.line.Clues;
import dev.basketrho.input.line.LineParser;
import dev.basketrho.input.line.LineParser.Verdict;
import dev.basketrho.input.line.Rejection;
import dev.basketrho.input.text.Cells;
import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.value.Timestamps;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
        List<String> products,
        @Nullable Rejection rejection,
        String reason) {
    private static final long BASKET_GAP_MS = Duration.ofHours(6).toMillis();

    /** Without the rows that are skipped or left out. */
    static List<Line> read(byte[] records, TableLayout layout, ZoneId zone) {
        CsvScanner record = Layout.scanner(layout, records, 0, records.length, 1, "the sample");
        FileChunk chunk = new FileChunk(
                "", "the sample", layout, 0L, records.length, 1L, "", Timestamps.NOT_A_TIME, 0L, 0L, null);
        LineParser parser = LineParser.of(record, chunk, zone, new Clues());
        TextCache texts = new TextCache();
        List<Line> lines = new ArrayList<>();
        while (record.next()) {
            Verdict verdict = parser.judge();
            boolean isSale = verdict == Verdict.SALE;
            if (verdict == Verdict.UNUSABLE && !record.isFaulty()) {
                lines.add(new Line(
                        record.texts(), false, "", parser.time(), 0, List.of(), parser.rejection(), parser.reason()));
            } else if (isSale || verdict == Verdict.RETURN) {
                List<String> products = IntStream.range(0, parser.products())
                        .mapToObj(number -> parser.product(number, texts))
                        .toList();
                long quantity = parser.quantityMicros();
                lines.add(new Line(
                        record.texts(), isSale, parser.basketId(), parser.time(), quantity, products, null, ""));
            }
        }
        return lines;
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
        List<List<Line>> baskets = new ArrayList<>();
        Map<String, List<Line>> open = new HashMap<>();
        lines.stream()
                .filter(line -> line.rejection == null)
                .sorted(Comparator.comparingLong(Line::time))
                .forEach(line -> {
                    List<Line> basket = open.get(line.basketId);
                    if (basket == null || line.time - basket.get(basket.size() - 1).time > BASKET_GAP_MS) {
                        basket = new ArrayList<>();
                        baskets.add(basket);
                        open.put(line.basketId, basket);
                    }
                    basket.add(line);
                });
        return baskets;
    }
}
