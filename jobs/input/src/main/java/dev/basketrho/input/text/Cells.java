package dev.basketrho.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.core.Internal;
import dev.basketrho.core.Micros;
import dev.basketrho.input.value.Amounts;
import dev.basketrho.input.value.DateClues;
import dev.basketrho.input.value.NumberClues;
import dev.basketrho.input.value.Timestamps;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Some rows of a table as text, for a look at what its columns hold. */
@Internal
public record Cells(List<List<String>> rows) {

    private static final int MOST_ROWS = 2_000;
    private static final Pattern DATE_OR_PRICE =
            Pattern.compile("\\d{1,4}[-/.]\\d\\d?[-/.]\\d{2,4}.*|\\d\\d?:\\d\\d.*|\\p{Sc}?\\d+[.,]\\d\\d");

    /** The next rows that have something in them. */
    public static Cells of(CsvScanner records) {
        List<List<String>> rows = new ArrayList<>();
        while (rows.size() < MOST_ROWS && records.next()) {
            if (records.filledFields() > 0 && !records.isFaulty()) {
                rows.add(records.texts());
            }
        }
        return new Cells(rows);
    }

    public static String at(List<String> row, int field) {
        return field < row.size() ? row.get(field) : "";
    }

    public static boolean isDateOrPrice(String cell) {
        return DATE_OR_PRICE.matcher(cell).matches();
    }

    /** With an empty text for a row that is too short. */
    public List<String> column(int field) {
        return rows.stream().map(row -> at(row, field)).toList();
    }

    public List<String> filled(int field) {
        return column(field).stream()
                .filter(cell -> !cell.isEmpty() && !Placeholders.meansNoValue(cell))
                .toList();
    }

    /** The fraction of a column's filled cells that pass; 0 if it has none. */
    public double fraction(int field, Predicate<String> test) {
        List<String> filled = filled(field);
        return (double) filled.stream().filter(test).count() / Math.max(1, filled.size());
    }

    /** The fraction of a column's filled cells that are numbers. */
    public double numberFraction(int field) {
        return fraction(field, cell -> !Double.isNaN(number(cell)));
    }

    /** Plain numbers are not taken for times, though some are. */
    public boolean holdsDates(int field) {
        Timestamps times = new Timestamps(ZoneOffset.UTC, null, new DateClues());
        return fraction(
                        field,
                        cell -> cell.matches("(?!-?[\\d]+([.,]\\d+)?$).*\\d.*|20[0-4]\\d[01]\\d[0-3]\\d")
                                && times.parse(cell) != Timestamps.NOT_A_TIME)
                >= 0.9;
    }

    /** Whether the numbers would be a workbook's dates from 1982 to 2064. It takes the column's name to be sure. */
    public boolean mayHoldSerials(int field) {
        return fraction(field, cell -> cell.matches("[345]\\d{4}([.,]\\d+)?")) >= 0.9;
    }

    /** NaN if the text is no number. */
    public static double number(String cell) {
        byte[] bytes = cell.getBytes(UTF_8);
        long micros = cell.isEmpty()
                ? Amounts.NOT_A_NUMBER
                : new Amounts(false, new NumberClues()).parse(bytes, 0, bytes.length);
        return micros == Amounts.NOT_A_NUMBER ? Double.NaN : (double) micros / Micros.ONE;
    }

    public int size() {
        return rows.size();
    }
}
