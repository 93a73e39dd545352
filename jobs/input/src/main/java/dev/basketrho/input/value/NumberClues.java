package dev.basketrho.input.value;

import dev.basketrho.core.Internal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one column's values have shown about their decimal mark. */
@Internal
public final class NumberClues {
    boolean point;
    boolean comma;

    /** A value that reads either way, of each kind. */
    @Nullable
    String unclearPoint;

    @Nullable
    String unclearComma;

    /** Whether the mark is a comma; empty if the clues are silent, or contradict each other. */
    public static Optional<Boolean> showComma(Stream<NumberClues> clues) {
        List<NumberClues> all = clues.toList();
        boolean point = all.stream().anyMatch(each -> each.point);
        boolean comma = all.stream().anyMatch(each -> each.comma);
        return point == comma ? Optional.empty() : Optional.of(comma);
    }

    public void add(NumberClues later) {
        point |= later.point;
        comma |= later.comma;
        unclearPoint = unclearPoint != null ? unclearPoint : later.unclearPoint;
        unclearComma = unclearComma != null ? unclearComma : later.unclearComma;
    }

    public boolean hasComma() {
        return comma;
    }

    public boolean contradict() {
        return point && comma;
    }

    public Optional<String> unclear() {
        return Optional.ofNullable(unclearComma != null ? unclearComma : unclearPoint);
    }

    public boolean hasUnclearComma() {
        return unclearComma != null;
    }
}
