package dev.basketrho.input.rule;

import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Rule;
import dev.basketrho.input.text.Lists;
import dev.basketrho.input.value.IdSpelling;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds receipts that share a number where no column tells them apart, because the number was rounded or has come round again. */
final class ReusedNumbers {
    /** An order in a restaurant grows after shorter pauses than this. */
    private static final long LONG_PAUSE_MS = Duration.ofHours(1).toMillis();

    private static final int FEWEST_PAUSES = 3;
    private static final double LEAST_FRACTION = 0.05;

    /** A spreadsheet keeps 15 digits of a number, and writes zeros for the rest. */
    private static final Pattern CUT_SHORT = Pattern.compile("\\d{15}0+");

    private static final List<Column> SHOWN = List.of(Column.BASKET_ID, Column.TIMESTAMP, Column.PRODUCT_ID);

    private record Pause(Line before, Line after) {
        long millis() {
            return after.time() - before.time();
        }
    }

    private ReusedNumbers() {}

    static Optional<Doubt> doubt(Draft draft) {
        List<Integer> id = draft.fields(Column.BASKET_ID);
        if (id.isEmpty()) {
            return Optional.empty();
        }
        List<Pause> pauses = new ArrayList<>();
        long gap = draft.options.sales().basketGap().toMillis();
        for (List<Line> basket : draft.baskets()) {
            for (int at = 1; at < basket.size(); at++) {
                Pause pause = new Pause(basket.get(at - 1), basket.get(at));
                if (pause.millis() > MergedBaskets.LONGEST_SCAN_MS && pause.millis() <= gap) {
                    pauses.add(pause);
                }
            }
        }
        boolean isSystematic = pauses.size()
                >= Math.max(FEWEST_PAUSES, LEAST_FRACTION * draft.baskets().size());
        return rounded(draft, id.get(id.size() - 1), isSystematic ? pauses : List.of())
                .or(() -> isSystematic ? comesRound(draft, pauses) : Optional.empty());
    }

    /** The rule for rounded ids needs times of day, and ids that show that they were rounded. */
    private static Optional<Doubt> rounded(Draft draft, int field, List<Pause> pauses) {
        if (!draft.options.allows(Rule.ROUNDED_IDS)) {
            return Optional.empty();
        }
        // A few rounded ids may cover the whole input, so the sample of baskets may have none.
        List<Line> lines = draft.baskets().size() < FEWEST_PAUSES ? draft.spreadLines() : draft.lines();
        List<Line> rounded = lines.stream()
                .filter(line -> IdSpelling.isRounded(line.cell(field)))
                .toList();
        boolean isCutShort = !pauses.isEmpty()
                && lines.stream()
                        .allMatch(line -> CUT_SHORT.matcher(line.cell(field)).matches());
        if (!isCutShort
                && (rounded.isEmpty() || (!draft.learned().continuesRelease() && OneLineBaskets.hasClock(lines)))) {
            return Optional.empty();
        }
        List<Integer> withTime = Lists.concat(draft.fields(Column.BASKET_ID), draft.fields(Column.TIMESTAMP));
        String text = "a spreadsheet seems to have rounded the numbers in " + draft.name(field)
                + ", which merges different receipts."
                + draft.examples(isCutShort ? linesAround(pauses) : rounded, SHOWN, List.of())
                + " Export the column as text"
                + (OneLineBaskets.hasClock(lines)
                        ? ", or give " + draft.advice(Column.BASKET_ID, withTime)
                                + " to tell the receipts apart by their times"
                        : "")
                + ". To count the baskets as they are, give --without-rule " + Rule.ROUNDED_IDS.title() + ".";
        return Optional.of(new Doubt(
                text,
                "",
                !draft.learned().continuesRelease()
                        && (isCutShort || rounded.size() >= LEAST_FRACTION * lines.size())));
    }

    private static Optional<Doubt> comesRound(Draft draft, List<Pause> pauses) {
        List<Pause> longOnes =
                pauses.stream().filter(pause -> pause.millis() > LONG_PAUSE_MS).toList();
        return Optional.of(longOnes)
                .filter(found -> found.size() >= 0.8 * pauses.size() && draft.options.allows(Rule.RESTARTING_NUMBERS))
                .map(found -> Doubt.of(
                        "some baskets consist of parts that are hours apart, so receipt numbers seem to be used again on the same day."
                                + draft.examples(linesAround(found), SHOWN, List.of())
                                + " If these are different receipts, give --basket-gap 30m."));
    }

    private static List<Line> linesAround(List<Pause> pauses) {
        return List.of(pauses.get(0).before, pauses.get(0).after);
    }
}
