package dev.basketrho.input;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.KnownFile;
import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.BadInputException;
import dev.basketrho.input.Sources.Source;
import dev.basketrho.input.file.Table;
import dev.basketrho.input.layout.Aside;
import dev.basketrho.input.layout.Backslashes;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.layout.Learned;
import dev.basketrho.input.layout.LearnedColumns;
import dev.basketrho.input.layout.LineRules;
import dev.basketrho.input.layout.RowTests;
import dev.basketrho.input.layout.Rule;
import dev.basketrho.input.layout.SaleOptions;
import dev.basketrho.input.layout.Totals;
import dev.basketrho.input.layout.Where;
import dev.basketrho.input.rule.ContentRules;
import dev.basketrho.input.rule.Doubt;
import dev.basketrho.input.rule.Draft;
import dev.basketrho.input.rule.Sampler;
import dev.basketrho.input.rule.SenseCheck;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.input.text.Lists;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;

/** Reads the input through until its layouts and conventions are settled: once, unless that changes how a line is read. */
final class InputSurvey {
    /** They include what this input and the earlier input have settled so far. */
    private ReadOptions options;

    private final ReadingHistory before;
    private final Set<KnownFile> readAgain;
    private final LongConsumer bytesRead;
    private final Set<String> notes = new ConcurrentSkipListSet<>();

    private ProductCensus products = new ProductCensus();
    private List<TableSurvey> surveys = List.of();

    InputSurvey(ReadOptions options, ReadingHistory before, Set<KnownFile> readAgain, LongConsumer bytesRead) {
        this.readAgain = readAgain;
        this.options = options.after(before);
        this.before = before;
        this.bytesRead = bytesRead;
    }

    InputPlan run(List<Path> files, Path scratch, int chunkBytes) {
        surveyFirst(Sources.ofReceipts(files, options, scratch, notes::add), chunkBytes);
        if (surveys.stream()
                .allMatch(survey -> survey.counts.lines == survey.counts.skipped && survey.knownLength == 0)) {
            throw new BadInputException(
                    Excerpt.first(files.get(0).toString(), files.size())
                            + ": the input is empty. It needs a header with basket_id and product_id, and a line for each product sold.");
        }
        resampleFewDates();
        applyRules();
        requireColumnsOfOptions();
        Conventions conventions = new Conventions(surveys, options, before);
        if (!surveys.stream().filter(conventions::settle).toList().isEmpty()) {
            // Another order of day and month may bring other rows into the range of dates.
            surveys.forEach(TableSurvey::sampleAllDates);
            surveyAgain(Map.of());
            resampleFewDates();
        }
        settleZeros();
        rememberOptions();
        return plan(conventions);
    }

    private LearnedColumns learned() {
        return options.layout().learned();
    }

    /** What one table has shown about its values holds for the others too. */
    private void learn(LearnedColumns more) {
        if (!more.equals(learned())) {
            options = options.with(options.layout().inheriting(more));
            surveys.forEach(survey -> LineRules.applyTo(survey.layout.stored(), options.layout()));
        }
    }

    private void requireColumnsOfOptions() {
        SaleOptions sales = options.layout().sales();
        Where priceWhere = sales.priceWhere();
        for (TableSurvey survey : surveys) {
            if (!sales.dates().isEmpty() && !survey.layout.has(Column.TIMESTAMP)) {
                throw new BadInputException(survey.table.source() + ": the receipts have no times, so " + sales.dates()
                        + " cannot choose among them. Name the column of dates with --time-column.");
            } else if (priceWhere != null
                    && RowTests.fieldOf(priceWhere, survey.layout.stored().getHeader()) < 0) {
                throw new BadInputException(survey.table.source() + ": --price-where names the column "
                        + Excerpt.of(priceWhere.column()) + ", which the table does not have. Check the spelling.");
            }
        }
    }

    private void settleZeros() {
        if (options.layout().allows(Rule.LEADING_ZEROS)) {
            LeadingZeros zeros = new LeadingZeros(products.namesById());
            learn(zeros.settle(learned(), before.isEmpty()));
            if (zeros.changesIds(learned().number(Learned.ID_WIDTH))) {
                surveyAgain(Map.of());
            }
        }
    }

    private void rememberOptions() {
        SaleOptions sales = options.layout().sales();
        LearnedColumns all =
                sales.priceWhere() == null ? learned() : learned().with(Learned.PRICE_WHERE, sales.priceWhere());
        all = sales.minusVoids() ? all.with(Learned.VOIDED_LINES, true) : all;
        for (TableSurvey survey : surveys) {
            if (survey.counts.lines > 0) {
                boolean isPartlyRead = survey.counts.hasSkippedDates
                        || (survey.known != null && !datesRead(survey.known).isEmpty());
                all = all.with(
                        Learned.DATES_READ,
                        Long.toHexString(survey.asKnownFile().getChecksum()),
                        isPartlyRead ? sales.dates() : "");
            }
        }
        learn(all);
    }

    /** Returns the --since and --until that left lines of a counted file unread, or an empty text. */
    private String datesRead(KnownFile file) {
        return learned().value(Learned.DATES_READ, Long.toHexString(file.getChecksum()));
    }

    private void surveyFirst(List<Source> sources, int chunkBytes) {
        // A file that was read for other dates is read again, and the ledger recognises any baskets that were counted.
        KnownFiles known = new KnownFiles(before.files().stream()
                .filter(file -> datesRead(file).isEmpty()
                        || datesRead(file).equals(options.layout().sales().dates()))
                .toList());
        sources.forEach(source -> LineRules.applyTo(source.layout().stored(), options.layout()));
        Map<List<Object>, Long> kindBytes = sources.stream()
                .collect(Collectors.groupingBy(
                        source -> TableKind.keyOf(source.layout().stored()), Collectors.summingLong(Source::length)));
        surveys = sources.parallelStream()
                .map(source -> {
                    Table table = source.table();
                    Layout layout = source.layout();
                    options.applyTo(layout.stored());
                    KnownFile earlier = known.find(table.text(), table.name(), source.length())
                            .orElse(null);
                    long bytes = kindBytes.getOrDefault(TableKind.keyOf(layout.stored()), 0L);
                    boolean isReadAgain =
                            earlier != null && readAgain.contains(earlier) && earlier.getLength() == source.length();
                    return new TableSurvey(
                                    table, layout, earlier, isReadAgain, bytes, options.zone(), chunkBytes, products)
                            .run(bytesRead);
                })
                .toList();
    }

    /** If --since and --until leave under a quarter of the input, too little of the sample is left, so it is drawn again from those dates. */
    private void resampleFewDates() {
        if (options.layout().sales().dates().isEmpty()) {
            return;
        }
        boolean isTooSmall = false;
        for (List<TableSurvey> kind : TableKind.among(surveys)) {
            long inRange = kind.stream()
                    .flatMap(survey -> survey.samples.stream())
                    .mapToLong(Sampler::bytesInRange)
                    .sum();
            if (inRange > 0 && 4 * inRange < kind.get(0).sampledBytes) {
                kind.forEach(survey -> survey.sampledBytes = inRange);
                isTooSmall = true;
            }
        }
        if (isTooSmall) {
            surveyAgain(Map.of());
        }
    }

    private void applyRules() {
        Map<TableSurvey, List<String>> reasons = new HashMap<>();
        for (List<TableSurvey> kind : TableKind.among(surveys)) {
            TableLayout first = kind.get(0).layout.stored();
            Draft draft = TableKind.draftOf(kind, options, before.isEmpty());
            List<String> found = ContentRules.apply(draft, new LearnedColumns(before.learned()).of(first));
            LearnedColumns more = found.isEmpty()
                    ? draft.learned()
                    : draft.learned().withHeader(LearnedColumns.headerOf(first), draft.changesFrom(first));
            kind.forEach(survey -> draft.copyTo(survey.layout.stored()));
            if (!found.isEmpty()) {
                kind.forEach(survey -> reasons.put(survey, found));
            }
            learn(more);
        }
        if (LineCounts.sum(surveys).leftOut.containsKey(Aside.DISCOUNT_LINES)
                && !learned().has(Learned.DISCOUNT_LINES)) {
            learn(learned().with(Learned.DISCOUNT_LINES, true));
            surveys.forEach(survey -> reasons.putIfAbsent(survey, List.of()));
        }
        for (TableSurvey survey : surveys) {
            if (survey.counts.needsBackslashes && options.layout().allows(Rule.BACKSLASHES)) {
                survey.layout.stored().setBackslashEscapes(true);
                reasons.merge(survey, List.of(Backslashes.REASON), (others, first) -> Lists.concat(first, others));
            }
        }
        if (!reasons.isEmpty()) {
            surveyAgain(reasons);
        }
    }

    private void surveyAgain(Map<TableSurvey, List<String>> reasons) {
        products = new ProductCensus();
        surveys = surveys.parallelStream()
                .map(survey -> survey.again(reasons.getOrDefault(survey, List.of()), products, bytesRead))
                .toList();
    }

    /** The ledger cannot tell that a total holds sales that are on receipts too. */
    private static Optional<Doubt> totalsBesideReceipts(List<TableSurvey> tables) {
        Map<Boolean, List<TableSurvey>> byKind =
                tables.stream().collect(Collectors.partitioningBy(table -> Totals.hasMadeId(table.layout.stored())));
        LineCounts receipts = LineCounts.sum(byKind.getOrDefault(false, List.of()).stream()
                .filter(table -> !table.layout.stored().getHoldsTotals())
                .toList());
        return byKind.getOrDefault(true, List.of()).stream()
                .filter(totals -> totals.counts.earliestSale <= receipts.latestSale
                        && totals.counts.latestSale >= receipts.earliestSale)
                .findFirst()
                .map(totals -> new Doubt(
                        totals.table.source()
                                + ": the file has totals for dates that the receipts cover too, so sales would be counted twice."
                                + " Leave it out, or add it in a run of its own if it holds other sales.",
                        "",
                        true));
    }

    private InputPlan plan(Conventions conventions) {
        List<TableSurvey> fresh =
                surveys.stream().filter(survey -> survey.counts.lines > 0).toList();
        List<TableSurvey> furtherParts = Exports.number(fresh, before.files());
        List<String> understood = new ArrayList<>(SurveyNotes.understood(fresh));
        if (!furtherParts.isEmpty()) {
            understood.add("Parts: " + SurveyNotes.place(furtherParts)
                    + " continues baskets that begin in another file, so the lines from both files are combined");
        }
        LineCounts all = LineCounts.sum(fresh);
        all.rulesApplied.stream()
                .filter(rule -> understood.stream().noneMatch(line -> line.startsWith(rule.because(""))))
                .toList()
                .forEach(rule -> understood.add(rule.because(rule.description())));
        Map<String, Integer> productLines = products.linesById();

        List<Doubt> doubts = new ArrayList<>(LeftOutRows.doubts(all, fresh, options, before));
        doubts.addAll(UncheckedOverlaps.doubts(fresh, before, options.zone()));
        totalsBesideReceipts(fresh).ifPresent(doubts::add);
        for (List<TableSurvey> kind : TableKind.among(fresh)) {
            doubts.addAll(SenseCheck.of(TableKind.draftOf(kind, options, before.isEmpty()), productLines));
        }
        return new InputPlan(
                fresh.stream()
                        .flatMap(survey -> survey.chunks.stream())
                        .sorted(Comparator.comparingLong(FileChunk::getEarliestSaleMs))
                        .toList(),
                new ReadingHistory(
                        ReadingHistory.union(
                                fresh.stream().map(TableSurvey::asKnownFile).toList(), before.files()),
                        conventions.dateOrder,
                        conventions.idsAreNames,
                        Math.max(before.latestSale(), all.latestSale),
                        learned().byHeader(),
                        before.where()),
                fresh.size(),
                all.lines,
                all.unusable,
                all.earliestSale,
                all.latestSale,
                products.namesById(),
                productLines,
                Lists.concat(understood, LeftOutRows.understood(all, options.layout())),
                SurveyNotes.warnings(surveys, notes, Boolean.TRUE.equals(conventions.idsAreNames)),
                Optional.ofNullable(all.firstFault),
                doubts);
    }
}
