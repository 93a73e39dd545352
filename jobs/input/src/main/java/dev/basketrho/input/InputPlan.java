package dev.basketrho.input;

import static java.util.Objects.requireNonNull;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.KnownFile;
import dev.basketrho.core.BadInputException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.Predicate;

/**
 * The result of surveying the input. Read in this order, no chunk holds a sale before its own earliest, so the job can
 * close windows as it reads and no line is ever late.
 *
 * @param chunks by their earliest sale
 * @param files the files that have something new
 * @param lines the lines in the chunks, blank ones apart
 * @param earliestSale the largest long if there is no sale
 * @param latestSale the smallest long if there is no sale
 * @param columns how the columns were understood, once for each kind of header
 */
public record InputPlan(
        List<FileChunk> chunks,
        List<KnownFile> files,
        long lines,
        long earliestSale,
        long latestSale,
        List<String> columns,
        List<String> warnings) {

    public static final int CHUNK_BYTES = 4 << 20;

    /**
     * Reads the files through once, in parallel.
     *
     * @param known the files that the state already includes
     * @param bytesRead told of progress, from several threads
     */
    public static InputPlan survey(
            List<Path> files, List<KnownFile> known, ZoneId zone, int chunkBytes, LongConsumer bytesRead) {
        KnownFiles knownFiles = new KnownFiles(known);
        List<FileSurvey> all = files.parallelStream()
                .map(file -> new FileSurvey(file, knownFiles, zone, chunkBytes).run(bytesRead))
                .toList();
        requireUsableLines(all);
        List<FileSurvey> fresh = all.stream().filter(survey -> survey.lines > 0).toList();
        return new InputPlan(
                fresh.stream()
                        .flatMap(survey -> survey.chunks.stream())
                        .sorted(Comparator.comparingLong(FileChunk::getEarliestSaleMs))
                        .toList(),
                fresh.stream().map(FileSurvey::asKnownFile).toList(),
                fresh.stream().mapToLong(survey -> survey.lines).sum(),
                fresh.stream().mapToLong(survey -> survey.earliestSale).min().orElse(Long.MAX_VALUE),
                fresh.stream().mapToLong(survey -> survey.latestSale).max().orElse(Long.MIN_VALUE),
                fresh.stream()
                        .map(survey -> requireNonNull(survey.header).describe())
                        .distinct()
                        .toList(),
                warnings(all, fresh));
    }

    private static void requireUsableLines(List<FileSurvey> all) {
        if (all.stream().anyMatch(survey -> survey.usableLines > 0 || survey.knownLength > 0)) {
            return;
        }
        Optional<String> fault = all.stream()
                .map(survey -> survey.firstFault)
                .filter(Objects::nonNull)
                .findFirst();
        throw new BadInputException(fault.map(first -> "No line of the input can be used. " + first + ".")
                .orElseGet(() -> names(all) + ": the input is empty."
                        + " It needs a header with basket_id and product_id, and a line for each product sold."));
    }

    private static List<String> warnings(List<FileSurvey> all, List<FileSurvey> fresh) {
        List<String> warnings = new ArrayList<>();
        warn(warnings, all, survey -> survey.lines == 0 && survey.knownLength == 0, "no receipt lines.");
        warn(
                warnings,
                all,
                survey -> survey.lines == 0 && survey.knownLength > 0,
                "already in the savepoint, so not read again.");
        warn(
                warnings,
                fresh,
                survey -> survey.knownLength > 0,
                "partly in the savepoint, so only the lines added since are read.");
        warn(
                warnings,
                fresh,
                survey -> !requireNonNull(survey.header).has(Column.TIMESTAMP),
                "no timestamp column, so the baskets fall in one window, dated 1970, and no daily sales are kept.");
        Set<Long> seen = new HashSet<>();
        warn(
                warnings,
                fresh,
                survey -> !seen.add(survey.asKnownFile().getChecksum()),
                "the same content as another input file, so its quantities count twice. Leave copies out.");
        return warnings;
    }

    private static void warn(
            List<String> warnings, List<FileSurvey> surveys, Predicate<FileSurvey> applies, String text) {
        List<FileSurvey> concerned = surveys.stream().filter(applies).toList();
        if (!concerned.isEmpty()) {
            warnings.add(names(concerned) + ": " + text);
        }
    }

    private static String names(List<FileSurvey> surveys) {
        return surveys.get(0).file + (surveys.size() > 1 ? " and " + (surveys.size() - 1) + " more" : "");
    }
}
