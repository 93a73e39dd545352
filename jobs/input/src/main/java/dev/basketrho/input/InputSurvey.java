package dev.basketrho.input;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.KnownFile;
import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.BadInputException;
import dev.basketrho.input.Sources.Source;
import dev.basketrho.input.file.Table;
import dev.basketrho.input.layout.Backslashes;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.layout.LearnedColumns;
import dev.basketrho.input.layout.Rule;
import dev.basketrho.input.rule.ContentRules;
import dev.basketrho.input.rule.Doubt;
import dev.basketrho.input.rule.Draft;
import dev.basketrho.input.rule.SenseCheck;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.input.text.Lists;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;

/** Reads the input through until its layouts and conventions are settled: once, unless that changes how a line is read. */
final class InputSurvey {
    private final ReadOptions options;
    private final ReadingHistory before;
    private final Set<KnownFile> readAgain;
    private final LongConsumer bytesRead;
    private final Set<String> notes = new ConcurrentSkipListSet<>();
    private final Map<String, Map<String, List<Integer>>> learned = new TreeMap<>();
    private ProductCensus products = new ProductCensus();
    private List<TableSurvey> surveys = List.of();

    InputSurvey(ReadOptions options, ReadingHistory before, Set<KnownFile> readAgain, LongConsumer bytesRead) {
        this.readAgain = readAgain;
        this.options = options;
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
        applyRules();
        Conventions conventions = new Conventions(surveys, options, before);
        if (!surveys.stream().filter(conventions::settle).toList().isEmpty()) {
            surveyAgain(Map.of());
        }
        return plan(conventions);
    }

    private void surveyFirst(List<Source> sources, int chunkBytes) {
        KnownFiles known = new KnownFiles(before.files());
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

    private void applyRules() {
        Map<TableSurvey, List<String>> reasons = new HashMap<>();
        for (List<TableSurvey> kind : TableKind.among(surveys)) {
            TableLayout first = kind.get(0).layout.stored();
            Draft draft = TableKind.draftOf(kind, options);
            List<String> found = ContentRules.apply(draft, new LearnedColumns(before.learned()).of(first));
            if (!found.isEmpty()) {
                learned.put(LearnedColumns.headerOf(first), draft.changesFrom(first));
                kind.forEach(survey -> {
                    draft.copyTo(survey.layout.stored());
                    reasons.put(survey, found);
                });
            }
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
        Map<String, Integer> productLines = products.linesById();
        double loneFraction =
                (double) Collections.frequency(productLines.values(), 1) / Math.max(1, productLines.size());
        List<Doubt> doubts = new ArrayList<>(LeftOutRows.doubts(all, fresh, options, before));
        doubts.addAll(UncheckedOverlaps.doubts(fresh, before, options.zone()));
        for (List<TableSurvey> kind : TableKind.among(fresh)) {
            doubts.addAll(SenseCheck.of(TableKind.draftOf(kind, options), loneFraction));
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
                        before.learnedWith(learned),
                        before.where()),
                fresh.size(),
                all.lines,
                all.unusable,
                all.earliestSale,
                all.latestSale,
                products.namesById(),
                productLines,
                Lists.concat(understood, LeftOutRows.understood(all)),
                SurveyNotes.warnings(surveys, notes, Boolean.TRUE.equals(conventions.idsAreNames)),
                Optional.ofNullable(all.firstFault),
                doubts);
    }
}
