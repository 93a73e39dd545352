package dev.basketrho.input;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.BadInputException;
import dev.basketrho.input.file.FileBytes;
import dev.basketrho.input.file.Table;
import dev.basketrho.input.layout.Backslashes;
import dev.basketrho.input.layout.Rule;
import dev.basketrho.input.rule.ContentRules;
import dev.basketrho.input.rule.Doubt;
import dev.basketrho.input.rule.Draft;
import dev.basketrho.input.rule.SenseCheck;
import dev.basketrho.input.text.Excerpt;
import java.nio.file.Path;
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
import java.util.stream.Stream;

/** Reads the input through until its layouts and conventions are settled: once, unless that changes how a line is read. */
final class InputSurvey {
    private final ReadOptions options;
    private final ReadingHistory before;
    private final LongConsumer bytesRead;
    private final Set<String> notes = new ConcurrentSkipListSet<>();
    private final Map<String, Map<String, List<Integer>>> learned = new TreeMap<>();
    private ProductCensus products = new ProductCensus();
    private List<TableSurvey> surveys = List.of();

    InputSurvey(ReadOptions options, ReadingHistory before, LongConsumer bytesRead) {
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

    private void surveyFirst(List<Sources.Source> sources, int chunkBytes) {
        KnownFiles known = new KnownFiles(before.files());
        Map<List<Object>, Long> kindBytes = sources.stream()
                .collect(Collectors.groupingBy(
                        source -> TableKind.keyOf(source.layout().stored()),
                        Collectors.summingLong(
                                source -> FileBytes.length(source.table().text()))));
        surveys = sources.parallelStream()
                .map(source -> {
                    Table table = source.table();
                    options.applyTo(source.layout().stored());
                    long knownLength = known.knownLengthOf(table.text(), table.name(), FileBytes.length(table.text()));
                    long bytes = kindBytes.getOrDefault(
                            TableKind.keyOf(source.layout().stored()), 0L);
                    return new TableSurvey(
                                    table, source.layout(), knownLength, bytes, options.zone(), chunkBytes, products)
                            .run(bytesRead);
                })
                .toList();
    }

    private void applyRules() {
        Map<TableSurvey, List<String>> reasons = new HashMap<>();
        for (List<TableSurvey> kind : TableKind.among(surveys)) {
            TableLayout first = kind.get(0).layout.stored();
            Draft draft = TableKind.draftOf(kind, options);
            List<String> found =
                    ContentRules.apply(draft, before.learned().getOrDefault(TableKind.headerOf(first), Map.of()));
            if (!found.isEmpty()) {
                learned.put(TableKind.headerOf(first), draft.changesFrom(first));
                kind.forEach(survey -> {
                    draft.copyTo(survey.layout.stored());
                    reasons.put(survey, found);
                });
            }
        }
        for (TableSurvey survey : surveys) {
            if (survey.counts.needsBackslashes && options.layout().allows(Rule.BACKSLASHES)) {
                survey.layout.stored().setBackslashEscapes(true);
                reasons.put(
                        survey,
                        Stream.concat(Stream.of(Backslashes.REASON), reasons.getOrDefault(survey, List.of()).stream())
                                .toList());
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
        LineCounts all = new LineCounts();
        fresh.forEach(survey -> all.add(survey.counts));
        Map<String, Integer> productLines = products.linesById();
        double loneFraction =
                (double) Collections.frequency(productLines.values(), 1) / Math.max(1, productLines.size());
        List<Doubt> doubts = Stream.concat(
                        LeftOutRows.doubts(all, fresh, options, before).stream(),
                        TableKind.among(fresh).stream()
                                .flatMap(
                                        kind -> SenseCheck.of(TableKind.draftOf(kind, options), loneFraction).stream()))
                .toList();
        return new InputPlan(
                fresh.stream()
                        .flatMap(survey -> survey.chunks.stream())
                        .sorted(Comparator.comparingLong(FileChunk::getEarliestSaleMs))
                        .toList(),
                new ReadingHistory(
                        Stream.concat(before.files().stream(), fresh.stream().map(TableSurvey::asKnownFile))
                                .toList(),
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
                Stream.concat(SurveyNotes.understood(fresh).stream(), LeftOutRows.understood(all).stream())
                        .toList(),
                SurveyNotes.warnings(surveys, notes, Boolean.TRUE.equals(conventions.idsAreNames)),
                Optional.ofNullable(all.firstFault),
                doubts);
    }
}
