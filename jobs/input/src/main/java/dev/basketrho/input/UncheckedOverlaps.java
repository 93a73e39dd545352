package dev.basketrho.input;

import dev.basketrho.avro.state.KnownFile;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.rule.Doubt;
import dev.basketrho.input.text.DayRanges;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;

/** Warns of files whose periods overlap, where their baskets cannot be matched by their ids. */
final class UncheckedOverlaps {
    private UncheckedOverlaps() {}

    static List<Doubt> doubts(List<TableSurvey> tables, ReadingHistory before, ZoneId zone) {
        List<Doubt> doubts = new ArrayList<>();
        for (boolean lacksIds : List.of(true, false)) {
            List<KnownFile> others = new ArrayList<>(before.files());
            List<TableSurvey> concerned = new ArrayList<>();
            DayRanges days = new DayRanges();
            for (TableSurvey table : tables) {
                KnownFile file = table.asKnownFile();
                if ((file.getIdColumns() == 0) == lacksIds && table.counts.sales > 0) {
                    boolean overlaps = false;
                    for (KnownFile other : others) {
                        long from = Math.max(table.counts.earliestSale, other.getEarliestSaleMs());
                        long to = Math.min(
                                table.counts.latestSale,
                                other.getExportNumber() == 0 ? before.latestSale() : other.getLatestSaleMs());
                        if (from <= to && cannotBeMatched(file, other) && !table.continues(other)) {
                            overlaps = true;
                            days.add(dateOf(from, zone), dateOf(to, zone));
                        }
                    }
                    if (overlaps) {
                        concerned.add(table);
                    }
                }
                // Files with no times that are given together are no more likely to overlap than one such file is.
                if (table.layout.has(Column.TIMESTAMP)) {
                    others.add(file);
                }
            }
            if (!concerned.isEmpty()) {
                doubts.add(Doubt.of(describe(concerned, days, lacksIds)));
            }
        }
        return doubts;
    }

    /** The job itself warns of a basket with an id on a day that had baskets without. */
    private static boolean cannotBeMatched(KnownFile file, KnownFile other) {
        return file.getIdColumns() == 0
                ? file.getChecksum() != other.getChecksum()
                : other.getIdColumns() > 0 && other.getIdColumns() != file.getIdColumns();
    }

    private static String describe(List<TableSurvey> tables, DayRanges days, boolean lacksIds) {
        boolean hasTimes = tables.stream().anyMatch(table -> table.layout.has(Column.TIMESTAMP));
        return SurveyNotes.place(tables) + ": "
                + (lacksIds
                        ? "the baskets have no ids"
                        : "the basket id is made of different columns than in the other input")
                + ", so a basket that the other input also holds cannot be recognised, and is counted twice. "
                + (hasTimes ? "Both inputs cover " + days + ". " : "")
                + (lacksIds
                        ? "Export a column of basket ids, or make sure that the exports do not overlap."
                        : "Give the same --basket-column for all the input.");
    }

    private static LocalDate dateOf(long time, ZoneId zone) {
        return LocalDate.ofInstant(Instant.ofEpochMilli(time), zone);
    }
}
