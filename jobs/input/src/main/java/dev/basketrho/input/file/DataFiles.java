package dev.basketrho.input.file;

import dev.basketrho.core.Internal;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Tells by their names which files of a folder or an archive are receipts. */
@Internal
public final class DataFiles {
    private static final String NOT_RECEIPTS = "(?i)(?!(catalog|catalogue|readme|license|notes)\\.).*\\.";
    private static final Pattern USUAL =
            Pattern.compile(NOT_RECEIPTS + "(csv|tsv|tab|psv|txt|dat|jsonl|ndjson|xlsx|avro|parquet)(\\.gz)?");

    /** Beside the usual files, these are more often the originals or the settings than further receipts. */
    private static final Pattern FALLBACK = Pattern.compile(NOT_RECEIPTS + "(zip|xls|json|basket)(\\.gz)?");

    /** Hidden files, and those that Spark, Excel and macOS leave beside the data. */
    private static final Pattern HIDDEN = Pattern.compile("\\..*|~\\$.*|_[A-Za-z_]+");

    private DataFiles() {}

    public static boolean isUsual(String name) {
        return USUAL.matcher(name).matches();
    }

    public static boolean isHidden(String name) {
        return HIDDEN.matcher(name).matches();
    }

    public static <F> List<F> among(List<F> files, Function<F, String> name) {
        List<F> usual = files.stream().filter(file -> isUsual(name.apply(file))).toList();
        return usual.isEmpty()
                ? files.stream()
                        .filter(file -> FALLBACK.matcher(name.apply(file)).matches())
                        .toList()
                : usual;
    }
}
