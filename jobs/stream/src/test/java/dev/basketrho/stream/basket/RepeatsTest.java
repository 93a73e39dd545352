package dev.basketrho.stream.basket;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.avro.state.OpenBaskets;
import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.Micros;
import dev.basketrho.input.Deliveries;
import dev.basketrho.input.text.Lists;
import dev.basketrho.stream.books.LedgerOutcome;
import dev.basketrho.stream.wire.Basket;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The deliveries of one basket id, which are separated by slashes. Each starts with its kind: {@code file}, {@code cut} for a file
 * at whose edge the basket stands, {@code basket} for a message with a whole basket, and {@code lines} for messages with one line
 * each. {@code untimed} marks a message that borrows its time, and {@code @north} names a store.
 *
 * <p>A line is its product and its time, then optionally a price after {@code $} and a line id after {@code :}.
 */
class RepeatsTest {
    private static final Pattern LINE = Pattern.compile("([A-Z])(\\d+)(?:\\$(\\d+))?(?::(.+))?");
    private static final BasketRules RULES = new BasketRules(100, 10);

    private static List<SaleLine> delivery(String text, int number) {
        List<String> words = List.of(text.strip().split(" ", -1));
        String store =
                words.stream().filter(word -> word.startsWith("@")).findFirst().orElse("");
        boolean isBasket = words.contains("basket");
        long delivery = isBasket
                ? Deliveries.BASKET_MESSAGE
                : words.contains("lines") ? Deliveries.LINE_MESSAGES : (long) number << Integer.SIZE;
        Map<String, Integer> scans = new HashMap<>();
        List<SaleLine> lines = new ArrayList<>();
        for (String word : words) {
            Matcher line = LINE.matcher(word);
            if (line.matches()) {
                String id = isBasket ? "#" + scans.merge(word, 1, Integer::sum) : Objects.toString(line.group(4), "");
                lines.add(SaleLine.newBuilder()
                        .setProductId(line.group(1))
                        .setTimeMs(Long.parseLong(line.group(2)))
                        .setQuantityMicros(Micros.ONE)
                        .setPriceMicros(Long.parseLong(Objects.toString(line.group(3), "1")))
                        .setSource("input")
                        .setPosition(100L * number + (isBasket ? 0 : lines.size()))
                        .setLineId(id)
                        .setTimeIsBorrowed(words.contains("untimed"))
                        .setStoreId(store)
                        .setDelivery(delivery)
                        .setMayBeCut(words.contains("cut"))
                        .build());
            }
        }
        return lines;
    }

    /** Settles each batch of lines in turn, and returns the baskets that are then in the counts, and how many differed. */
    private static String resultOf(List<List<SaleLine>> batches) {
        List<String> counted = new ArrayList<>();
        long differing = 0;
        long accounted = 0;
        List<SaleLine> settled = new ArrayList<>();
        for (List<SaleLine> batch : batches) {
            BasketRules.Outcome outcome = RULES.settleEagerly(
                    "1", new OpenBaskets(batch, settled, Long.MIN_VALUE), Long.MAX_VALUE, Long.MIN_VALUE);
            for (Basket basket : outcome.counted()) {
                String products = basket.lines().stream()
                        .map(SaleLine::getProductId)
                        .sorted()
                        .collect(Collectors.joining());
                assertThat(basket.weight() > 0 ? counted.add(products) : counted.remove(products))
                        .isTrue();
                accounted += (long) basket.weight() * basket.lines().size();
            }
            for (Repeats.Skipped skipped : outcome.skipped()) {
                differing += skipped.outcome() == LedgerOutcome.DIFFERING ? 1 : 0;
                accounted += skipped.lines().size();
            }
            settled = outcome.stillOpen().getSettled();
        }
        assertThat(accounted)
                .as("every line is counted or skipped")
                .isEqualTo(batches.stream().mapToLong(List::size).sum());
        return counted.stream().sorted().collect(Collectors.joining(" ")) + (differing > 0 ? " differs" : "");
    }

    private static List<List<SaleLine>> parse(String deliveries) {
        List<String> texts = List.of(deliveries.split("/", -1));
        return IntStream.range(0, texts.size())
                .mapToObj(at -> delivery(texts.get(at), at + 1))
                .toList();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            the same again, in another order    | file A0 B0 A0 / file A0 A0 B0           | AAB
            three times                         | file A0 / file A0 / file A0             | A
            a corrected price                   | file A0 B0 / file A0$2 B0               | AB differs
            a corrected price of the only line  | cut A0 / cut A0$2                       | A differs
            a corrected product                 | cut A0 B0 / cut A0 C0                   | AB differs
            a line more                         | file A0 / file A0 B0                    | A differs
            a line fewer                        | file A0 B0 / file A0                    | AB differs
            the first export ended in it        | cut A0 / file A0 A0 B0                  | AAB
            the second export began in it       | file A0 B0 / cut B0                     | AB
            both were cut at a time             | file A0 B5 / file B5 C9                 | ABC
            only its rest                       | file A0 / file B0                       | AB
            a second scan after the cut         | cut A0 / file A5                        | AA
            its time is rounded otherwise       | file A0 B0 / file A5 B5                 | AB
            it was edited later                 | file A0 B0 / file A5$2 B5               | AB differs
            two second scans after the cut      | cut A0 B0 / file A5 B5 C5               | AABBC
            another store has the same number   | file @north A0 B0 / file @south A0 C0   | AB AC
            one export names no store           | file @north A0 B0 / file A0 B0          | AB
            the number is used again            | file A0 / file A500                     | A A
            a message again                     | basket A0 A0 / basket A0 A0             | AA
            a message with other contents       | basket A0 / basket A5 B5                | A differs
            a message with further items        | basket A0 / basket B0                   | AB
            a line with an id again             | lines A0:1 / lines A0:1 A0:2 A0:2       | AA
            a line id with another price        | lines A0:1 / lines A0$2:1               | A differs
            a line id at another time           | lines A0:1 / lines A7:1                 | AA
            a borrowed time does not matter     | lines untimed A0:1 / lines untimed A7:1 B7:2 | AB
            nor does it beyond the gap          | basket untimed A0 / basket untimed A700 | A
            unless the contents differ          | basket untimed A0 / basket untimed A700 B700 | A AB
            lines of two stores                 | lines @north A0 / lines @south B0       | A B
            """)
    void deliveriesGiveTheSameWhetherTheyComeTogetherOrInTurn(String name, String deliveries, String expected) {
        assertThat(resultOf(parse(deliveries))).isEqualTo(expected);
        List<SaleLine> together =
                parse(deliveries).stream().flatMap(List::stream).toList();
        assertThat(resultOf(List.of(together))).isEqualTo(expected);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            two scans come together             | lines A0 A0                             | AA
            an equal line comes later           | lines A0 / lines A0 B0                  | AB
            a later scan has a later time       | lines untimed A0 / lines untimed A7     | AA
            a file, then its lines one by one   | file A0 A0 B0 / lines A0 / lines B0 A0  | AAB
            a file, then lines with ids         | file A0 A0 / lines A0:1 A0:2            | AA
            a file, then lines with finer times | file A0 B0 / lines A3 B3                | AB
            a file, then a corrected line       | file A0 B0 / lines A0$2 B0              | AB differs
            a file, then a message              | file A0 A0 / basket A3 A3               | AA
            some lines, then a file with all    | lines A0 / file A0 B0                   | AB
            a message, then a line with its id  | basket A0 / lines A0:17                 | A
            """)
    void aLaterDeliveryIsComparedWithWhatIsSettled(String name, String deliveries, String expected) {
        assertThat(resultOf(parse(deliveries))).isEqualTo(expected);
    }

    @Test
    void aWholeLineReplacesItsHalfWhetherThatIsSettledOrStillWaits() {
        for (boolean isSettled : List.of(true, false)) {
            List<SaleLine> first = delivery("cut A0 B0", 1);
            List<SaleLine> rest = delivery("cut C0 A0", 1);
            rest.get(0).setPosition(first.get(1).getPosition());
            rest.get(0).setCompletesLine(true);
            rest.get(1).setPosition(first.get(1).getPosition() + 1);

            assertThat(resultOf(isSettled ? List.of(first, rest) : List.of(Lists.concat(first, rest))))
                    .isEqualTo("AAC");
        }
    }
}
