package dev.basketrho.input;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.core.BadInputException;
import dev.basketrho.input.file.FileBytes;
import dev.basketrho.input.file.Table;
import dev.basketrho.input.layout.LayoutDetector;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The result of surveying the input. Read in this order, no chunk holds a sale before its own earliest, so the job can
 * close windows as it reads and no line is ever late.
 *
 * @param chunks by their earliest sale
 * @param history the earlier history, with this input added
 * @param tables the files and sheets that have something new
 * @param lines the lines in the chunks, empty ones apart
 * @param earliestSale the largest long if there is no sale
 * @param products a name of each product, which may be empty
 * @param productLines about how many lines each product is on, up to a few thousand
 * @param understood how the input was read, in lines for the user
 */
public record InputPlan(
        List<FileChunk> chunks,
        ReadingHistory history,
        int tables,
        long lines,
        long unusableLines,
        long earliestSale,
        long latestSale,
        Map<String, String> products,
        Map<String, Integer> productLines,
        List<String> understood,
        List<String> warnings,
        Optional<String> firstFault) {

    public static final int CHUNK_BYTES = 4 << 20;

    /**
     * Reads the files through, in parallel: once, or twice if the first pass guessed a convention wrongly.
     *
     * @param scratch a folder for the copies of files that are not UTF-8 text
     * @param bytesRead told of progress, from several threads
     */
    public static InputPlan survey(
            List<Path> files,
            ReadOptions options,
            ReadingHistory before,
            Path scratch,
            int chunkBytes,
            LongConsumer bytesRead) {
        KnownFiles known = new KnownFiles(before.files());
        ProductCensus products = new ProductCensus();
        Set<String> notes = new ConcurrentSkipListSet<>();
        List<TableSurvey> first = files.parallelStream()
                .flatMap(file -> open(file, options, scratch, notes::add).stream())
                .map(source -> {
                    Table table = source.table();
                    options.applyTo(source.layout().stored());
                    long knownLength = known.knownLengthOf(table.text(), table.name(), FileBytes.length(table.text()));
                    return new TableSurvey(table, source.layout(), knownLength, options.zone(), chunkBytes, products)
                            .run(bytesRead);
                })
                .toList();
        if (first.stream()
                .allMatch(survey -> survey.counts.lines == survey.counts.skipped && survey.knownLength == 0)) {
            throw new BadInputException(
                    files.get(0) + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : "")
                            + ": the input is empty. It needs a header with basket_id and product_id, and a line for each product sold.");
        }
        Conventions conventions = new Conventions(first, options, before);
        if (first.stream().filter(conventions::settle).toList().isEmpty()) {
            return of(first, products, conventions, before, notes);
        }
        ProductCensus recounted = new ProductCensus();
        return of(
                first.parallelStream()
                        .map(survey -> survey.again(recounted, bytesRead))
                        .toList(),
                recounted,
                conventions,
                before,
                notes);
    }

    private static List<Sources.Source> open(Path file, ReadOptions options, Path scratch, Consumer<String> warnings) {
        List<Sources.Source> sources = Sources.open(
                file, options.file(), scratch, table -> LayoutDetector.ofReceipts(table, options.layout()), warnings);
        if (sources.isEmpty()) {
            warnings.accept(file + ": no receipt lines.");
        }
        return sources;
    }

    private static InputPlan of(
            List<TableSurvey> all,
            ProductCensus products,
            Conventions conventions,
            ReadingHistory before,
            Set<String> notes) {
        List<TableSurvey> fresh =
                all.stream().filter(survey -> survey.counts.lines > 0).toList();
        long latestSale = fresh.stream()
                .mapToLong(survey -> survey.counts.latestSale)
                .max()
                .orElse(Long.MIN_VALUE);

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
                        Math.max(before.latestSale(), latestSale)),
                fresh.size(),
                fresh.stream().mapToLong(survey -> survey.counts.lines).sum(),
                fresh.stream().mapToLong(survey -> survey.counts.unusable).sum(),
                fresh.stream()
                        .mapToLong(survey -> survey.counts.earliestSale)
                        .min()
                        .orElse(Long.MAX_VALUE),
                latestSale,
                products.namesById(),
                products.linesById(),
                SurveyNotes.understood(fresh),
                SurveyNotes.warnings(all, notes, Boolean.TRUE.equals(conventions.idsAreNames)),
                fresh.stream()
                        .map(survey -> survey.counts.firstFault)
                        .filter(Objects::nonNull)
                        .findFirst());
    }

    /** The same plan with the files called by other names in all that it says. */
    public InputPlan reworded(UnaryOperator<String> rename) {
        chunks.forEach(chunk -> chunk.setSource(rename.apply(chunk.getSource())));
        return new InputPlan(
                chunks,
                history,
                tables,
                lines,
                unusableLines,
                earliestSale,
                latestSale,
                products,
                productLines,
                understood.stream().map(rename).toList(),
                warnings.stream().map(rename).toList(),
                firstFault.map(rename));
    }

    /** Whether there may be more products than {@link #products} lists. */
    public boolean hasMoreProducts() {
        return ProductCensus.isNearlyFull(products);
    }

    /** Fails if most lines cannot be used, since then the input has been misunderstood. */
    public void requireMostlyUsable() {
        if (2 * unusableLines > lines) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "%,d of the %,d lines cannot be used, so nothing was counted. The first is %s."
                            + " `basketrho inspect` shows how the input is read.",
                    unusableLines,
                    lines,
                    firstFault.orElseThrow()));
        }
    }
}
