package dev.basketrho.input.rule;

import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.layout.Rule;
import dev.basketrho.input.text.Lists;
import dev.basketrho.input.words.ColumnNames;
import dev.basketrho.input.words.RowWords;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the columns that tell apart receipts with the same number. Where each store, till or customer counts its receipts from one,
 * the number alone merges their baskets. Such a basket consists of several visits, and the column has one value in each visit.
 */
final class MergedBaskets {
    /** A store, till or customer that varies in this fraction of the baskets needs no further evidence. */
    private static final double PLAIN_FRACTION = 0.3;

    private static final int FEWEST_BASKETS = 3;

    /** A till may stamp each line as it is scanned, so a shorter pause does not end a visit. */
    static final long LONGEST_SCAN_MS = Duration.ofMinutes(2).toMillis();

    /** What a column's name suggests, in the order in which the columns are tried. */
    private enum Name {
        PLACE,
        /** Only a word of the name does, as in "Device name". */
        PERHAPS_PLACE,
        SHOPPER,
        UNKNOWN,
        /** The courses of a meal or the parcels of an order, or the waiter who keyed a line in. */
        PART_OF_ORDER
    }

    private enum Evidence {
        NONE,
        /** The column varies within some baskets, as it may within true ones. */
        WEAK,
        /** The column explains the visits, but these may also be the stages of one order. */
        AMBIGUOUS,
        CLEAR
    }

    private final Draft draft;
    private final List<Line> lines;
    private final boolean hasClock;

    /** Without times of day, a visit is a run of neighbouring lines. This has the number of each line's run. */
    private final IdentityHashMap<Line, Long> runs = new IdentityHashMap<>();

    private final List<Integer> added = new ArrayList<>();
    private final List<Line> examples = new ArrayList<>();
    private List<List<Line>> baskets;
    private boolean isAmbiguous;

    /** Adds each column with at least this evidence to the basket id. */
    private MergedBaskets(Draft draft, Evidence least) {
        this.draft = draft;
        lines = (draft.baskets().isEmpty() ? draft.spreadLines() : draft.lines())
                .stream().filter(line -> line.rejection() == null).toList();
        baskets = draft.baskets().isEmpty() ? Line.baskets(lines) : draft.baskets();
        hasClock = OneLineBaskets.hasClock(lines);
        long run = 0;
        for (int at = 0; !hasClock && at < lines.size(); at++) {
            run += at > 0 && lines.get(at).basketId().equals(lines.get(at - 1).basketId()) ? 0 : 1;
            runs.put(lines.get(at), run);
        }
        Map<Name, List<Integer>> candidates = Layout.unusedFields(draft.layout).stream()
                .collect(Collectors.groupingBy(this::nameOf, TreeMap::new, Collectors.toList()));
        candidates.remove(Name.PART_OF_ORDER);
        candidates.forEach((name, fields) -> fields.forEach(field -> consider(field, name, least)));
    }

    private static Optional<MergedBaskets> find(Draft draft, Evidence least) {
        return Layout.hasBasketRows(draft.layout)
                        || Layout.unusedFields(draft.layout).isEmpty()
                ? Optional.empty()
                : Optional.of(new MergedBaskets(draft, least)).filter(found -> !found.added.isEmpty());
    }

    static Optional<String> apply(Draft draft) {
        return find(draft, Evidence.CLEAR)
                .filter(found -> draft.isOpen(Column.BASKET_ID))
                .map(found -> {
                    List<Integer> wider = found.widerId();
                    draft.assign(Column.BASKET_ID, wider);
                    return draft.name(wider.get(wider.size() - 1)) + " starts again for each " + found.addedNames()
                            + ", so these columns together identify a basket";
                });
    }

    static Optional<Doubt> doubt(Draft draft) {
        return find(draft, Evidence.WEAK).map(found -> {
            boolean refuses = found.isAmbiguous
                    && draft.isOpen(Column.BASKET_ID)
                    && draft.options.allows(Rule.RESTARTING_NUMBERS)
                    && draft.isFirstInput;
            String text = "some basket ids repeat between stores, tills or customers, to judge by " + found.addedNames()
                    + ". Lines with the same id can then be merged into one basket."
                    + draft.examples(found.examples, List.of(Column.BASKET_ID, Column.TIMESTAMP), found.added)
                    + " If they are different baskets, give " + draft.advice(Column.BASKET_ID, found.widerId())
                    + (refuses
                            ? ". If they are parts of one order, give "
                                    + draft.advice(Column.BASKET_ID, draft.fields(Column.BASKET_ID)) + "."
                            : ".");
            return new Doubt(text, "", refuses);
        });
    }

    private List<Integer> widerId() {
        return Lists.concat(added, draft.fields(Column.BASKET_ID));
    }

    private String addedNames() {
        return added.stream().map(draft::name).collect(Collectors.joining(" and "));
    }

    private Name nameOf(int field) {
        String header = draft.header(field);
        if (ColumnNames.plain(header).equals("user")) {
            return Name.PART_OF_ORDER;
        } else if (ColumnNames.ALL.isAny(header, "place")) {
            return Name.PLACE;
        } else if (ColumnNames.ALL.isAny(header, "shopper")) {
            return Name.SHOPPER;
        } else if (draft.hasWord(field, word -> RowWords.is("stage", word))) {
            return Name.PART_OF_ORDER;
        }
        return draft.hasWord(field, word -> RowWords.is("place", word) || ColumnNames.ALL.isAny(word, "place"))
                ? Name.PERHAPS_PLACE
                : Name.UNKNOWN;
    }

    private void consider(int field, Name name, Evidence least) {
        List<List<Line>> mixed =
                baskets.stream().filter(basket -> varies(basket, field)).toList();
        if (mixed.isEmpty()) {
            return;
        }
        boolean hasEmptyCells = lines.stream().anyMatch(line -> line.cell(field).isEmpty());
        Evidence evidence =
                hasEmptyCells ? evidenceDespiteEmptyCells(field, name, mixed) : evidence(field, name, mixed);
        if (evidence.compareTo(least) >= 0) {
            added.add(field);
            isAmbiguous |= evidence == Evidence.AMBIGUOUS;
            if (examples.isEmpty()) {
                Line.split(mixed.get(0), line -> line.cell(field)).forEach(part -> examples.add(part.get(0)));
            }
            baskets = parts(baskets, field);
        }
    }

    /** A line with an empty part of its basket id is rejected, so such a column is only suggested, and only if it names a place. */
    private Evidence evidenceDespiteEmptyCells(int field, Name name, List<List<Line>> mixed) {
        List<List<Line>> inSeveralPlaces = mixed.stream()
                .filter(basket ->
                        Line.cellsOf(basket).filled(field).stream().distinct().count() > 1)
                .toList();
        return name == Name.PLACE
                        && !inSeveralPlaces.isEmpty()
                        && evidence(field, name, inSeveralPlaces) == Evidence.CLEAR
                ? Evidence.WEAK
                : Evidence.NONE;
    }

    private Evidence evidence(int field, Name name, List<List<Line>> mixed) {
        // Lines from two places in one and the same second are one order with two parcels.
        if (hasClock && Lists.atLeast(0.5, mixed, basket -> Lists.countDistinct(basket, Line::time) == 1)) {
            return Evidence.NONE;
        }
        boolean isNamed = name == Name.PLACE || name == Name.SHOPPER;
        boolean isCommon = mixed.size() > PLAIN_FRACTION * (double) Lists.count(baskets, basket -> basket.size() > 1);
        if (isNamed && isCommon) {
            return Evidence.CLEAR;
        } else if (!(hasClock || isCommon) || !explainsVisits(field)) {
            boolean mayBePlace =
                    name == Name.PERHAPS_PLACE && isCommon && !hasClock && !Line.followsProduct(lines, field);
            return isNamed || mayBePlace ? Evidence.WEAK : Evidence.NONE;
        } else if (draft.learned().continuesRelease()) {
            return Evidence.WEAK;
        }
        return name != Name.UNKNOWN || (hasClock && !comesInOneOrder(mixed, field))
                ? Evidence.CLEAR
                : Evidence.AMBIGUOUS;
    }

    /** Returns whether the field is the same within a visit, differs between a basket's visits, and has values that recur. */
    private boolean explainsVisits(int field) {
        List<List<Line>> several =
                baskets.stream().filter(basket -> visits(basket).size() > 1).toList();
        if (several.size() < FEWEST_BASKETS) {
            return false;
        }
        List<List<Line>> longVisits = baskets.stream()
                .flatMap(basket -> visits(basket).stream())
                .filter(visit -> visit.size() > 1)
                .toList();
        return longVisits.size() >= FEWEST_BASKETS
                && Lists.atLeast(0.8, longVisits, visit -> !varies(visit, field))
                && Lists.atLeast(
                        0.95,
                        several,
                        basket -> parts(List.of(basket), field).stream()
                                .allMatch(part -> visits(part).size() == 1))
                && 3 * Lists.countDistinct(lines, line -> line.cell(field))
                        <= parts(baskets, field).size()
                && !Line.followsProduct(lines, field);
    }

    /** The stages of an order always follow each other in the same way, whereas either of two tills may reach a number first. */
    private static boolean comesInOneOrder(List<List<Line>> mixed, int field) {
        Set<List<String>> steps = new HashSet<>();
        for (List<Line> basket : mixed) {
            List<String> values =
                    basket.stream().map(line -> line.cell(field)).distinct().toList();
            IntStream.range(1, values.size()).forEach(at -> steps.add(values.subList(at - 1, at + 1)));
        }
        return steps.stream().noneMatch(step -> steps.contains(List.of(step.get(1), step.get(0))));
    }

    private List<List<Line>> visits(List<Line> basket) {
        if (!hasClock) {
            return Line.split(basket, line -> runs.getOrDefault(line, 0L));
        }
        List<List<Line>> visits = new ArrayList<>();
        for (int from = 0, to = 1; to <= basket.size(); to++) {
            if (to == basket.size()
                    || basket.get(to).time() - basket.get(to - 1).time() > LONGEST_SCAN_MS) {
                visits.add(basket.subList(from, to));
                from = to;
            }
        }
        return visits;
    }

    private static boolean varies(List<Line> group, int field) {
        return group.stream()
                .anyMatch(line -> !line.cell(field).equals(group.get(0).cell(field)));
    }

    private static List<List<Line>> parts(List<List<Line>> groups, int field) {
        return groups.stream()
                .flatMap(group -> Line.split(group, line -> line.cell(field)).stream())
                .toList();
    }
}
