package dev.basketrho.present.terminal;

import dev.basketrho.core.Internal;
import dev.basketrho.decide.range.Total;
import dev.basketrho.present.text.NumberText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;

/** Lays out units, revenue and margin before and after a decision, as lines for a terminal. */
@Internal
public final class TotalsTable {
    private static final String ROW = "%-9s %16s %16s %16s %8s";

    private TotalsTable() {}

    /** Leaves out the row of a figure that is known for no product. */
    public static List<String> of(Total units, Total revenue, Total margin) {
        List<String> lines = new ArrayList<>();
        lines.add(String.format(Locale.ROOT, ROW, "", "before", "after", "change", ""));
        row("Units", units, NumberText::quantity).ifPresent(lines::add);
        row("Revenue", revenue, NumberText::money).ifPresent(lines::add);
        row("Margin", margin, NumberText::money).ifPresent(lines::add);
        return lines;
    }

    private static Optional<String> row(String label, Total total, DoubleFunction<String> format) {
        return total.covered() == 0
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        ROW,
                        label,
                        format.apply(total.before()),
                        format.apply(total.after()),
                        NumberText.signed(total.change(), format),
                        total.before() > 0
                                ? String.format(Locale.ROOT, "%+.2f%%", 100 * total.change() / total.before())
                                : ""));
    }

    /** Says what the margin leaves out, if anything. */
    public static Optional<String> marginCoverage(Total margin, String covered) {
        return margin.covered() == 0
                ? Optional.of("These products have no costs. For the margin, give a --catalog with a cost column.")
                : NumberText.coverage("margin", margin, covered);
    }
}
