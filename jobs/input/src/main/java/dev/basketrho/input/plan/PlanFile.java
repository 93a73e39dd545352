package dev.basketrho.input.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.core.Micros;
import dev.basketrho.core.price.PricePlan;
import dev.basketrho.input.layout.Totals;
import dev.basketrho.input.plan.PlanTable.Line;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.input.value.Amounts;
import dev.basketrho.input.value.DateClues;
import dev.basketrho.input.value.DateOrder;
import dev.basketrho.input.value.NumberClues;
import dev.basketrho.input.value.Periods;
import dev.basketrho.input.value.Timestamps;
import dev.basketrho.input.words.ColumnNames;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads a plan. Its columns, dates and prices are recognised as those of receipts are, and any row that cannot be read is refused. */
@Internal
public final class PlanFile {
    private static final int ABSENT = -1;

    private final PlanTable table;
    private final ZoneId zone;
    private final int productField;
    private final int dateField;
    private final int yearField;
    private final Periods.Unit unit;
    private final int priceField;
    private final int storeField;
    private final int promotionField;

    private PlanFile(PlanTable table, ZoneId zone) {
        this.table = table;
        this.zone = zone;
        List<String> names = table.header().stream().map(ColumnNames::plain).toList();
        productField = required("product_id", find(names, "product", "product-or-name"));
        dateField = required("date", find(names, "date", "timestamp", "period-week", "period-month", "period"));
        yearField = find(names, "period-year");
        unit = Totals.unitOf(List.of(table.header().get(dateField)));
        priceField = required("price", names.contains("price") ? names.indexOf("price") : find(names, "price"));
        storeField = find(names, "store");
        promotionField = find(names, "promotion");
    }

    /**
     * Reads the file.
     *
     * @param zone in which a time falls on its day
     * @param products with {@code stores}, the ids that are known. The plan's ids get their spelling
     */
    public static PricePlan read(
            Path file, Path scratch, ZoneId zone, Set<String> products, Set<String> stores, Consumer<String> warnings) {
        return new PlanFile(PlanTable.read(file, scratch, warnings), zone)
                .parse(new KnownIds(products), new KnownIds(stores));
    }

    private static int find(List<String> names, String... kinds) {
        return Stream.of(kinds)
                .flatMapToInt(kind -> ColumnNames.ALL.find(kind, names, Set.of()).stream())
                .findFirst()
                .orElse(ABSENT);
    }

    private int required(String name, int field) {
        if (field == ABSENT) {
            throw new BadInputException(table.source() + ": the plan has no column " + name + ". Its header has "
                    + Excerpt.ofSeveral(table.header())
                    + ". Name the columns product_id, date and price, and optionally store_id and promotion.");
        }
        return field;
    }

    private PricePlan parse(KnownIds products, KnownIds stores) {
        if (table.lines().isEmpty()) {
            throw new BadInputException(
                    table.source() + ": the plan has only a header. Add a row for each planned price.");
        }
        Timestamps times = new Timestamps(zone, dateOrder(), new DateClues());
        Amounts amounts = new Amounts(hasDecimalComma(), new NumberClues());
        Map<String, LocalDate> dates = new HashMap<>();
        List<PricePlan.Row> rows = new ArrayList<>();
        for (Line line : table.lines()) {
            if (cell(line, productField).isEmpty()) {
                throw table.fault(line, "product_id is empty. Fill it in, or delete the row.");
            }
            rows.add(new PricePlan.Row(
                    line.number(),
                    line.cells(),
                    products.spell(cell(line, productField)),
                    stores.spell(cell(line, storeField)),
                    dates.computeIfAbsent(
                            periodOf(line),
                            period -> Periods.firstDayOf(period, unit).orElseGet(() -> dateOf(line, times))),
                    priceOf(line, amounts),
                    cell(line, promotionField)));
        }
        return new PricePlan(table.header(), storeField != ABSENT, rows);
    }

    private static String cell(Line line, int field) {
        return field == ABSENT ? "" : line.cells().get(field);
    }

    /** A plan may name its weeks or months as totals do. */
    private String periodOf(Line line) {
        return Periods.withYear(cell(line, yearField), cell(line, dateField));
    }

    private DateOrder dateOrder() {
        DateClues clues = new DateClues();
        Timestamps survey = new Timestamps(zone, null, clues);
        table.lines().stream().map(line -> cell(line, dateField)).distinct().forEach(survey::parse);
        if (clues.proven().isEmpty() && !clues.isHarmlessDayFirst()) {
            throw table.fault(
                    firstWith(dateField, clues.example()),
                    "the date " + Excerpt.of(clues.example())
                            + " could have the day or the month first, and the other dates do not settle it. Write the dates as in 2025-03-31.");
        }
        return clues.proven().orElse(DateOrder.DMY);
    }

    /** With no comma anywhere, 1.234 is a plain number, unless semicolons say that commas were spoken for. */
    private boolean hasDecimalComma() {
        NumberClues clues = new NumberClues();
        Amounts survey = new Amounts(false, clues);
        table.lines().forEach(line -> micros(cell(line, priceField), survey));
        Optional<Boolean> shown = NumberClues.showComma(Stream.of(clues));
        Optional<String> unclear = clues.unclear();
        if (shown.isEmpty()
                && unclear.isPresent()
                && (clues.hasUnclearComma() || clues.hasComma() || table.separator() == ';')) {
            throw table.fault(
                    firstWith(priceField, unclear.get()),
                    "in the price " + Excerpt.of(unclear.get())
                            + " the comma or point could mark either decimals or thousands. Write it with two or four decimals.");
        }
        return shown.orElse(false);
    }

    private Line firstWith(int field, String text) {
        return table.lines().stream()
                .filter(line -> cell(line, field).contains(text))
                .findFirst()
                .orElse(table.lines().get(0));
    }

    private LocalDate dateOf(Line line, Timestamps times) {
        String text = cell(line, dateField);
        long time = text.isEmpty() ? Timestamps.NOT_A_TIME : times.parse(text);
        if (time == Timestamps.NOT_A_TIME) {
            throw table.fault(line, Excerpt.of(text) + " is not a date. Write it as in 2025-03-31.");
        }
        return LocalDate.ofInstant(Instant.ofEpochMilli(time), zone);
    }

    private double priceOf(Line line, Amounts amounts) {
        long micros = micros(cell(line, priceField), amounts);
        if (micros <= 0 || micros >= Amounts.HUGE) {
            throw table.fault(
                    line,
                    Excerpt.of(cell(line, priceField))
                            + " is not a price. Give the price of one unit, above 0, such as 2.49.");
        }
        return (double) micros / Micros.ONE;
    }

    private static long micros(String cell, Amounts amounts) {
        byte[] bytes = cell.getBytes(UTF_8);
        return bytes.length == 0 ? Amounts.NOT_A_NUMBER : amounts.parse(bytes, 0, bytes.length);
    }
}
