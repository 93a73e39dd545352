package dev.basketrho.present.terminal;

import dev.basketrho.core.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Collects the lines of an explanation for a terminal, with its headings and its rows of figures. */
@Internal
public final class TextLines {
    private final List<String> lines = new ArrayList<>();

    public void add(String line) {
        lines.add(line);
    }

    public void addAll(List<String> more) {
        lines.addAll(more);
    }

    public void addHeading(String heading) {
        lines.add("");
        lines.add(heading);
    }

    /** The figures of all the rows are aligned on the right. */
    public void addRow(String figure, String text) {
        lines.add(String.format(Locale.ROOT, "%12s %s", figure, text));
    }

    public List<String> toList() {
        return List.copyOf(lines);
    }
}
