package dev.basketrho.core.rho;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Turns rows of G into rows of rho, in which the products go by the caller's numbers. */
final class RhoRows {
    private final RhoView view;
    private final List<Numbered> panels;

    /** The columns of a panel that have a rho, in ascending order, and their products' numbers. */
    @SuppressWarnings("ArrayRecordComponent") // These are never compared.
    private record Numbered(int[] columns, int[] numbers) {}

    RhoRows(RhoView view, ToIntFunction<String> numberOf) {
        this.view = view;
        panels = view.counts.panels().stream()
                .map(panel -> {
                    int[] columns = IntStream.range(0, panel.size)
                            .filter(view.moments(panel)::hasRho)
                            .toArray();
                    return new Numbered(
                            columns,
                            Arrays.stream(columns)
                                    .map(j -> numberOf.applyAsInt(requireNonNull(panel.products[j]).id))
                                    .toArray());
                })
                .toList();
    }

    /** Returns a visitor for one thread. It reuses the arrays of a row once the reader has returned. */
    Gram.RowVisitor to(Consumer<RhoRow> reader) {
        double[][] buffers =
                panels.stream().map(panel -> new double[panel.columns.length]).toArray(double[][]::new);
        int widest = view.counts.widestPanel();
        double[] all = new double[widest];
        double[] scratch = new double[widest];
        return (down, i, across, gram, counts) -> {
            Numbered own = panels.get(down.index);
            Numbered others = panels.get(across.index);
            int place = Arrays.binarySearch(own.columns, i);
            int first = down == across ? place + 1 : 0;
            int[] numbers =
                    first == 0 ? others.numbers : Arrays.copyOfRange(others.numbers, first, others.numbers.length);
            double[] rhos = first == 0 ? buffers[across.index] : new double[numbers.length];
            boolean wantsEveryColumn = rhos.length == across.size;
            view.moments(down).rhos(i, view.moments(across), gram, counts, scratch, wantsEveryColumn ? rhos : all);
            for (int c = 0; !wantsEveryColumn && c < rhos.length; c++) {
                rhos[c] = all[others.columns[first + c]];
            }
            reader.accept(new RhoRow(own.numbers[place], numbers, rhos));
        };
    }
}
