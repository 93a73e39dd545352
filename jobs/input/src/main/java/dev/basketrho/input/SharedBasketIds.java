package dev.basketrho.input;

import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.Internal;
import dev.basketrho.core.TextCache;
import dev.basketrho.input.Sources.Source;
import dev.basketrho.input.file.FileBytes;
import dev.basketrho.input.file.Partition;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.line.LineParser;
import dev.basketrho.input.line.SampleParser;
import dev.basketrho.input.rule.Doubt;
import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.input.text.Lists;
import dev.basketrho.input.words.ColumnNames;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds files that use the same basket ids for different baskets, where only their paths tell them apart, as with
 * north/day1.csv and south/day1.csv. It compares the first baskets of the files that begin latest.
 */
@Internal
public final class SharedBasketIds {
    private static final int MOST_TABLES = 24;
    private static final int FIRST_SALE_BYTES = 4 << 10;
    private static final int HEAD_BYTES = 48 << 10;

    /** Fewer ids are shared where one export has been cut into files. */
    private static final int LEAST_SHARED = 3;

    private static final double LEAST_SHARED_FRACTION = 0.2;

    /** What two baskets with one id are to each other. */
    private enum Relation {
        COPIES,
        PARTS,
        DIFFERENT,
        PARTS_OR_DIFFERENT
    }

    private record Basket(String firstRow, Set<String> products, Set<Long> times) {}

    /** The first baskets of a table, by their day, their id, and the store, till and customer that their rows name. */
    private record Head(Source source, Map<List<Object>, Basket> baskets, boolean hasClock) {
        boolean hasOneTimeForEachBasket() {
            return hasClock
                    && baskets.values().stream().allMatch(basket -> basket.times.size() == 1)
                    && baskets.values().stream().anyMatch(basket -> basket.products.size() > 1);
        }
    }

    private final ReadOptions options;

    private SharedBasketIds(ReadOptions options) {
        this.options = options;
    }

    /** Returns a warning if some of these files share ids in that way. Their converted copies go to {@code scratch}. */
    public static Optional<String> warning(List<Path> files, ReadOptions options, Path scratch) {
        return doubt(Sources.unchecked(files, options, scratch, ignored -> {}), options)
                .map(Doubt::text);
    }

    /** The doubt refuses the input if the times show that the baskets differ, unless the user or an earlier release has chosen the basket id. */
    static Optional<Doubt> doubt(List<Source> sources, ReadOptions options) {
        return sources.size() < 2 ? Optional.empty() : new SharedBasketIds(options).find(sources);
    }

    private Optional<Doubt> find(List<Source> sources) {
        record Start(Source source, long time) {}
        List<Head> heads = sources.stream()
                .filter(source -> source.layout().has(Column.BASKET_ID))
                .map(source -> new Start(
                        source,
                        headOf(source, FIRST_SALE_BYTES, 1).baskets.values().stream()
                                .flatMap(basket -> basket.times.stream())
                                .findFirst()
                                .orElse(Long.MIN_VALUE)))
                .sorted(Comparator.comparingLong(Start::time)
                        .reversed()
                        .thenComparing(start -> start.source.table().name().replaceAll("\\D", "")))
                .limit(MOST_TABLES)
                .map(start -> headOf(start.source, HEAD_BYTES, Integer.MAX_VALUE))
                .sorted(Comparator.comparing(head -> head.source.table().source()))
                .toList();
        for (int later = 1; later < heads.size(); later++) {
            for (Head earlier : heads.subList(0, later)) {
                Optional<Doubt> doubt = compare(earlier, heads.get(later));
                if (doubt.isPresent()) {
                    return doubt;
                }
            }
        }
        return Optional.empty();
    }

    private Head headOf(Source source, int mostBytes, int mostSales) {
        TableLayout layout = source.layout().stored();
        byte[] bytes = FileBytes.read(source.table().text(), source.layout().dataOffset(), mostBytes);
        int end = bytes.length;
        while (bytes.length == mostBytes && end > 0 && bytes[end - 1] != '\n' && bytes[end - 1] != '\r') {
            end--;
        }
        SampleParser sample = SampleParser.of(bytes, end, layout, source.table().source(), options.zone());
        CsvScanner record = sample.scanner();
        LineParser line = sample.parser();
        List<Integer> visit = Lists.concat(
                ColumnNames.ALL.fields(layout.getHeader(), "place", "shopper"),
                Layout.fieldList(layout, Column.STORE_ID));
        TextCache texts = new TextCache();
        Map<List<Object>, Basket> baskets = new LinkedHashMap<>();
        boolean hasClock = false;
        for (int sales = 0; sales < mostSales && record.next(); ) {
            if (line.judge() == LineParser.Verdict.SALE) {
                sales++;
                Instant time = Instant.ofEpochMilli(line.time());
                hasClock |= line.time() != 0
                        && !LocalTime.ofInstant(time, options.zone()).equals(LocalTime.MIDNIGHT);
                List<Object> key = List.of(
                        LocalDate.ofInstant(time, options.zone()),
                        line.basketId(),
                        visit.stream().map(record::text).toList());
                Basket basket = baskets.computeIfAbsent(
                        key, first -> new Basket(line.masked().text(), new HashSet<>(), new HashSet<>()));
                basket.times.add(line.time());
                for (int number = 0; number < line.products(); number++) {
                    basket.products.add(line.product(number, texts));
                }
            }
        }
        return new Head(source, baskets, hasClock);
    }

    private Optional<Doubt> compare(Head one, Head other) {
        boolean timesIdentify = one.hasOneTimeForEachBasket() && other.hasOneTimeForEachBasket();
        Map<Relation, List<List<Basket>>> pairs = new EnumMap<>(Relation.class);
        one.baskets.forEach((key, basket) -> {
            Basket namesake = other.baskets.get(key);
            if (namesake != null) {
                pairs.computeIfAbsent(relation(basket, namesake, timesIdentify), first -> new ArrayList<>())
                        .add(List.of(basket, namesake));
            }
        });
        double least =
                Math.max(LEAST_SHARED, LEAST_SHARED_FRACTION * Math.min(one.baskets.size(), other.baskets.size()));
        return pairs.entrySet().stream()
                .max(Comparator.comparingInt(relation -> relation.getValue().size()))
                .filter(most ->
                        most.getKey() != Relation.PARTS && most.getValue().size() >= least)
                .flatMap(most -> describe(
                        one.source, other.source, most.getKey(), most.getValue().get(0)));
    }

    private static Relation relation(Basket one, Basket other, boolean timesIdentify) {
        long shared = one.products.stream().filter(other.products::contains).count();
        if (one.products.equals(other.products)
                || Exports.shareMostProducts(shared, one.products.size(), other.products.size())) {
            return Relation.COPIES;
        }
        if (!timesIdentify) {
            return Relation.PARTS_OR_DIFFERENT;
        }
        return one.times.equals(other.times) ? Relation.PARTS : Relation.DIFFERENT;
    }

    private Optional<Doubt> describe(Source one, Source other, Relation relation, List<Basket> example) {
        String first = one.table().source();
        String second = other.table().source();
        List<Integer> keys = differingKeys(one, other, relation == Relation.COPIES);
        TableLayout layout = one.layout().stored();
        Optional<String> remedy = keys.isEmpty()
                ? PathDifference.remedy(first, second)
                        .or(() -> one.layout().has(Column.TIMESTAMP)
                                ? Optional.empty()
                                : PathDifference.remedyByDate(first, second))
                        .filter(any -> relation != Relation.COPIES)
                : Optional.of("give "
                        + Column.BASKET_ID.advice(
                                layout.getHeader(), Lists.concat(keys, Layout.fieldList(layout, Column.BASKET_ID))));
        boolean continuesRelease = options.layout().learned().continuesRelease();
        if (continuesRelease) {
            remedy = remedy.map(
                    any ->
                            "count all the receipts again without --from-savepoint, because its release could not tell them apart");
        }
        boolean refuses = relation == Relation.DIFFERENT
                && !continuesRelease
                && !options.layout().columns().containsKey(Column.BASKET_ID)
                && remedy.filter(text -> text.contains("--")).isPresent();
        String finding =
                switch (relation) {
                    case COPIES -> "the same baskets, which are counted once";
                    case DIFFERENT -> "the same basket ids for receipts of different times, which would be merged";
                    default -> "the same basket ids with different products, which are merged";
                };
        return remedy.map(text -> new Doubt(
                first + " and " + second + " have " + finding + ", as in " + Excerpt.of(example.get(0).firstRow)
                        + " and " + Excerpt.of(example.get(1).firstRow)
                        + ". If the files are from different stores, tills or days, " + text + "."
                        + (refuses
                                ? " If they hold parts of the same baskets, give "
                                        + Column.BASKET_ID.advice(
                                                layout.getHeader(), Layout.fieldList(layout, Column.BASKET_ID))
                                        + "."
                                : ""),
                "",
                refuses));
    }

    /** Returns the fields of the partition keys whose values differ. Exports that overlap are usually told apart by a date. */
    private static List<Integer> differingKeys(Source one, Source other, boolean exceptDates) {
        Map<String, String> others = Partition.ofFile(other.table().name()).values();
        List<String> header = one.layout().stored().getHeader();
        return Partition.ofFile(one.table().name()).values().entrySet().stream()
                .filter(key -> !key.getValue().equals(others.getOrDefault(key.getKey(), key.getValue())))
                .filter(key -> !(exceptDates && key.getValue().matches("\\d[\\d:TWZ _.-]*")))
                .map(key -> header.indexOf(key.getKey()))
                .filter(field -> field >= 0)
                .toList();
    }
}
