package dev.basketrho.stream.lake;

import dev.basketrho.core.Internal;
import dev.basketrho.input.ReadOptions;
import dev.basketrho.input.file.Partition;
import dev.basketrho.input.layout.LayoutOptions;
import dev.basketrho.input.layout.RowTests;
import dev.basketrho.input.layout.Where;
import dev.basketrho.stream.place.Place;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The files that the inputs stand for.
 *
 * @param notes what was found, in lines for the user
 * @param skipped the reason for each folder or file that is skipped unread
 */
@Internal
public record Listing(List<Listing.File> files, List<String> notes, List<Listing.Skip> skipped, Rewrites rewrites) {
    /** A file, with the values that its path or its table's log gives to all its rows. */
    public record File(Place place, Partition partition) {
        /** Takes the values from the file's folders. */
        public static File of(Place place) {
            return new File(place, StandardInput.is(place) ? Partition.NONE : Partition.ofFile(place.pointer()));
        }
    }

    /** The value in a path that fails a condition of --where. If the condition is null, it is a day outside --since and --until. */
    public record Skip(@Nullable Where condition, String value) {}

    public static Listing of(List<Place> files) {
        return new Listing(files.stream().map(File::of).toList(), List.of(), List.of(), new Rewrites());
    }

    public Listing with(List<File> others) {
        return new Listing(others, notes, skipped, rewrites);
    }

    public List<Place> places() {
        return files.stream().map(File::place).toList();
    }

    /**
     * Returns the options without the unwanted values that have been skipped as whole partitions. The survey would suspect the
     * spelling of such a value, because no row that it reads has it.
     */
    public ReadOptions forRows(ReadOptions options) {
        LayoutOptions layout = options.layout();
        // For the counts of an earlier release, the conditions also decide whether a file gets its partition's columns.
        if (layout.learned().continuesRelease()) {
            return options;
        }
        List<Where> open = layout.where().stream()
                .map(this::forRows)
                .filter(condition -> !condition.values().isEmpty())
                .toList();
        return new ReadOptions(
                options.file(),
                layout.withWhere(open),
                options.zone(),
                options.dateOrder(),
                options.decimalComma(),
                options.maxFuture());
    }

    private Where forRows(Where condition) {
        // A file whose path lacks the key may have the value in its rows.
        if (!condition.negated()
                || files.stream()
                        .anyMatch(file -> PartitionFilter.valueOf(condition, file.partition)
                                .isEmpty())) {
            return condition;
        }
        Set<String> gone = skipped.stream()
                .filter(skip -> condition.equals(skip.condition))
                .map(skip -> RowTests.folded(skip.value))
                .collect(Collectors.toSet());
        return new Where(
                condition.column(),
                condition.values().stream()
                        .filter(value -> !gone.contains(RowTests.folded(value)))
                        .toList(),
                true);
    }
}
