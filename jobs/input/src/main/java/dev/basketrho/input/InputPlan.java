package dev.basketrho.input;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.KnownFile;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.rule.Doubt;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
 * @param doubts what looks implausible for the baskets of a shop
 */
@Internal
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
        Optional<String> firstFault,
        List<Doubt> doubts) {
    public static final int CHUNK_BYTES = 4 << 20;

    /** Above this fraction of rejected lines, the user is told that the baskets themselves are in doubt. */
    public static final double MANY_REJECTED = 0.05;

    public InputPlan(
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
        this(
                chunks,
                history,
                tables,
                lines,
                unusableLines,
                earliestSale,
                latestSale,
                products,
                productLines,
                understood,
                warnings,
                firstFault,
                List.of());
    }

    /**
     * Reads the files through, in parallel: once, and again if what that shows changes how a line is read.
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
        return survey(files, options, before, Set.of(), scratch, chunkBytes, bytesRead);
    }

    /** Surveys the files in the same way, but does not skip the counted files in {@code readAgain} if they are unchanged. */
    @Internal
    public static InputPlan survey(
            List<Path> files,
            ReadOptions options,
            ReadingHistory before,
            Set<KnownFile> readAgain,
            Path scratch,
            int chunkBytes,
            LongConsumer bytesRead) {
        return new InputSurvey(options, before, readAgain, bytesRead).run(files, scratch, chunkBytes);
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
                firstFault.map(rename),
                doubts.stream().map(doubt -> doubt.reworded(rename)).toList());
    }

    /** Whether there may be more products than {@link #products} lists. */
    public boolean hasMoreProducts() {
        return ProductCensus.isNearlyFull(products);
    }

    /**
     * All that looks wrong, for a run with these exclusions.
     *
     * @param hasCatalog if so, the user is not pointed to unused columns of names or categories
     */
    public List<String> warnings(Exclusions exclusions, boolean hasCatalog) {
        Stream<String> open = doubts.stream()
                .filter(doubt -> !(hasCatalog && doubt.isAboutLabels()))
                .filter(doubt -> !doubt.refuses()
                        && (doubt.product().isEmpty()
                                || !exclusions.matches(doubt.product(), products.getOrDefault(doubt.product(), ""))))
                .map(Doubt::text);
        return Stream.of(warnings.stream(), open, ProductSmells.warnings(products, exclusions).stream())
                .flatMap(each -> each)
                .toList();
    }

    /** Fails if most lines cannot be used, or make no sense, since then the input has been misunderstood. */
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
        doubts.stream().filter(Doubt::refuses).findFirst().ifPresent(doubt -> {
            throw new BadInputException(doubt.text());
        });
    }
}
