package dev.basketrho.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.Micros;
import dev.basketrho.input.file.FileOptions;
import dev.basketrho.input.layout.LayoutOptions;
import dev.basketrho.input.value.Amounts;
import dev.basketrho.input.value.DateClues;
import dev.basketrho.input.value.DateOrder;
import dev.basketrho.input.value.NumberClues;
import dev.basketrho.input.value.Timestamps;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest extends InputTest {
    private static String dated(String... dates) {
        return Arrays.stream(dates)
                .map(date -> "1,a," + date + "\n")
                .collect(Collectors.joining("", "order,item,date\n", ""));
    }

    private static List<String> days(Reading reading) {
        return reading.described().stream().map(sale -> sale.substring(2, 12)).toList();
    }

    private static long amount(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return new Amounts(false, new NumberClues()).parse(bytes, 0, bytes.length);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            0.001              | 0.001
            .5                 | 0.5
            2.5500000000000003 | 2.55
            1e3                | 1000
            2,5E-1             | 0.25
            0,90 €             | 0.9
            $1,234.50          | 1234.5
            1.234,50 EUR       | 1234.5
            1 234,5 Kč         | 1234.5
            CHF 1'234.50       | 1234.5
            1,23,456           | 123456
            1.234.567          | 1234567
            12,-               | 12
            (2.50)             | -2.5
            ($2.50)            | -2.5
            -£2                | -2
            2-                 | -2
            −2                 | -2
            """)
    void numbersAreReadAsTheyAreWritten(String text, BigDecimal value) {
        assertThat(Micros.toDecimal(amount(text))).isEqualByComparingTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1O", "1.2.3", "1,2.5", "1 2", "--2", "(2", ".", "€", "2 kg", "12%", "1/2"})
    void nonsenseIsNoNumber(String text) {
        assertThat(amount(text)).isEqualTo(Amounts.NOT_A_NUMBER);
    }

    @Test
    void otherValuesSettleAMarkBeforeThreeDigits() throws IOException {
        assertThat(read("order;item;qty;price\n1;a;1.200;1,250\n1;b;1;2,5\n")
                        .sales
                        .get(0)
                        .getQuantityMicros())
                .isEqualTo(1200 * Micros.ONE);
        assertThat(read("order,item,qty,price\n1,a,\"1,200\",2.5\n")
                        .sales
                        .get(0)
                        .getQuantityMicros())
                .isEqualTo(1200 * Micros.ONE);
        assertThat(read("order,item,qty\n1,a,1.200\n").sales.get(0).getQuantityMicros())
                .isEqualTo(1_200_000);
    }

    @Test
    void aMarkThatNothingSettlesNeedsTheOption() throws IOException {
        Path file = write("in.csv", "order;item;qty\n1;a;1,200\n");

        assertRefused(() -> Reading.of(file), "'1,200'", "--decimal");
        assertThat(Reading.of(
                                new ReadOptions(
                                        FileOptions.DETECT,
                                        LayoutOptions.DETECT,
                                        ZoneOffset.UTC,
                                        null,
                                        true,
                                        ReadOptions.FAR_FUTURE),
                                file)
                        .sales
                        .get(0)
                        .getQuantityMicros())
                .isEqualTo(1_200_000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2025-07-01T12:00:00             | 2025-07-01T10:00:00Z
            2025-01-01                      | 2024-12-31T23:00:00Z
            2025-10-26T02:30:00             | 2025-10-26T00:30:00Z
            2025-01-01T12:00:00.250Z        | 2025-01-01T12:00:00.250Z
            2025-01-01 12:00:00 -0500       | 2025-01-01T17:00:00Z
            2025/1/2 9:05 GMT+5:30          | 2025-01-02T03:35:00Z
            14. 3. 2025 9:05                | 2025-03-14T08:05:00Z
            3/14/25 12:05:01 AM             | 2025-03-13T23:05:01Z
            14-Mar-25 9:05 pm               | 2025-03-14T20:05:00Z
            Fri, March 14, 2025 at 09:05    | 2025-03-14T08:05:00Z
            20250314                        | 2025-03-13T23:00:00Z
            20250314090501                  | 2025-03-14T08:05:01Z
            1741939501                      | 2025-03-14T08:05:01Z
            1741939501250                   | 2025-03-14T08:05:01.250Z
            45730.378483796296              | 2025-03-14T08:05:01Z
            20161                           | 2025-03-13T23:00:00Z
            25568                           | 2040-01-01T23:00:00Z
            25569                           | 1969-12-31T23:00:00Z
            """)
    void timesAreReadAsTheyAreWritten(String text, Instant expected) {
        long time = new Timestamps(ZoneId.of("Europe/Prague"), null, new DateClues())
                .parse(text.getBytes(UTF_8), 0, text.length());

        assertThat(Instant.ofEpochMilli(time)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"09:05", "9:05:00 AM", "0.378472222", "0905", "1899-12-31 09:05:00", "2025-03-14 09:05"})
    void aSeparateTimeJoinsItsDate(String clock) {
        assertThat(Instant.ofEpochMilli(new Timestamps(ZoneOffset.UTC, null, new DateClues()).parse("45730", clock)))
                .isEqualTo("2025-03-14T09:05:00Z");
    }

    @Test
    void theLastLineOfAnotherFileCanSettleDayAndMonth() throws IOException {
        Reading reading =
                Reading.of(write("1.csv", dated("01/02/2025")), write("2.csv", dated("02/03/2025", "02/13/2025")));
        Reading later =
                new Reading(Reading.DETECT, reading.plan.history(), List.of(), 64, write("3.csv", dated("03/04/2025")));

        assertThat(days(reading)).containsExactly("2025-01-02", "2025-02-03", "2025-02-13");
        assertThat(days(later)).containsExactly("2025-03-04");
        assertThat(reading.plan.understood().get(0)).contains("month first");
    }

    @Test
    void datesThatNothingSettlesNeedTheOption() throws IOException {
        assertRefused(() -> read(dated("01/02/2025", "03/04/2025")), "'01/02/2025'", "--date-order");
        assertRefused(() -> read(dated("13/02/2025", "02/14/2025")), "some dates have the day first", "--date-order");
        assertRefused(() -> read(dated("25-03-01", "25-03-15")), "or the year");
        assertThat(days(read(dated("01.02.2025")))).containsExactly("2025-02-01");
        assertThat(days(Reading.of(
                        new ReadOptions(
                                FileOptions.DETECT,
                                LayoutOptions.DETECT,
                                ZoneOffset.UTC,
                                DateOrder.YMD,
                                null,
                                ReadOptions.FAR_FUTURE),
                        write("y.csv", dated("25-03-01")))))
                .containsExactly("2025-03-01");
    }
}
