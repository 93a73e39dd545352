package dev.basketrho.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.Micros;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;

@Tag("long")
class DialectsTest {
    private static final List<String> PIECES = List.of("a", "é", "\"", ",", ";", "|", " ", "\n", "0", "€");
    private static final List<String> TIME_FORMS = List.of(
            "uuuu-MM-dd'T'HH:mm:ss",
            "dd/MM/uuuu HH:mm:ss",
            "M/d/uu h:mm:ss a",
            "d.M.uuuu H:mm:ss",
            "uuuu-MM-dd HH:mm:ssxx",
            "epoch",
            "serial");

    private record Sale(String basket, String product, ZonedDateTime time, int quantity, int cents) {}

    private static <T> T any(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Property(tries = 400, seed = "1")
    void receiptsSurviveAnyDialectAndChunking(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<Sale> sales = new ArrayList<>();
        for (int line = 0; line < 30; line++) {
            String product = "0" + any(random, PIECES) + any(random, PIECES) + "x";
            ZonedDateTime time = ZonedDateTime.of(2025, 3, 1 + line / 3 * 3, 9 + line / 3, 5, 7, 0, ZoneOffset.UTC);
            sales.add(new Sale("B" + line / 3, product, time, 1 + random.nextInt(2000), 1 + random.nextInt(300_000)));
        }
        Path folder = Files.createTempDirectory("dialect");
        try {
            Reading reading = new Reading(
                    Reading.DETECT,
                    ReadingHistory.NONE,
                    List.of(),
                    1 + random.nextInt(400),
                    Files.write(folder.resolve("in"), save(sales, random)));

            assertThat(reading.rejected).isEmpty();
            assertThat(reading.baskets).hasSize(10);
            assertThat(reading.sales)
                    .extracting(
                            SaleLine::getProductId,
                            SaleLine::getTimeMs,
                            SaleLine::getQuantityMicros,
                            SaleLine::getPriceMicros)
                    .isEqualTo(sales.stream()
                            .map(sale -> tuple(
                                    sale.product,
                                    sale.time.toInstant().toEpochMilli(),
                                    sale.quantity * Micros.ONE,
                                    sale.cents * 10_000L))
                            .toList());
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
    }

    @Property(tries = 200, seed = "2")
    void mangledLinesGetTheSameVerdictsInAnyChunking(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] bytes = (InputTest.HEADER + (InputTest.GOOD + "9,b,,1,1,\"x\ny\"\r\n").repeat(8)).getBytes(UTF_8);
        for (int n = random.nextInt(8); n > 0; n--) {
            bytes[random.nextInt(100, bytes.length)] = (byte) (char) any(random, List.of('"', ',', '\n', '\r', ' '));
        }
        Path file = Files.write(Files.createTempFile("mangled", ".csv"), bytes);
        try {
            Reading whole = new Reading(Reading.DETECT, ReadingHistory.NONE, List.of(), 1 << 16, file);
            Reading cut = new Reading(Reading.DETECT, ReadingHistory.NONE, List.of(), 1 + random.nextInt(120), file);

            assertThat(cut.sales)
                    .usingRecursiveFieldByFieldElementComparatorIgnoringFields("delivery", "may_be_cut")
                    .isEqualTo(whole.sales);
            assertThat(cut.rejected).containsExactlyInAnyOrderElementsOf(whole.rejected);
            assertThat(cut.plan.history()).isEqualTo(whole.plan.history());
        } finally {
            Files.delete(file);
        }
    }

    private static byte[] save(List<Sale> sales, Random random) throws IOException {
        String separator = any(random, List.of(",", ";", "\t", "|"));
        String ending = any(random, List.of("\n", "\r\n", "\r"));
        Locale locale = any(random, List.of(Locale.US, Locale.GERMANY, Locale.FRANCE));
        String price = any(random, List.of("%.2f", "%,.2f", "%,.2f €", "$%.2f"));
        String quantity = any(random, List.of("%d", "%,d"));
        String timeForm = any(random, TIME_FORMS);
        boolean quoteAll = random.nextBoolean();
        String trailing = separator.repeat(random.nextInt(3));
        List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3, 4));
        Collections.shuffle(order, random);
        Function<List<String>, String> row = cells -> order.stream()
                        .map(cells::get)
                        .map(cell -> quoteAll || cell.contains(separator) || cell.contains("\"") || cell.contains("\n")
                                ? '"' + cell.replace("\"", "\"\"").replace("\n", ending) + '"'
                                : cell)
                        .collect(Collectors.joining(separator))
                + trailing
                + ending;
        String header = row.apply(any(
                random,
                List.of(
                        List.of("basket_id", "product_id", "timestamp", "quantity", "price"),
                        List.of("Order No.", "SKU", "DATE", "Qty", "Unit Price"))));

        StringBuilder text = new StringBuilder(
                        any(random, List.of("", "sep=" + separator + ending, "Sales, March" + ending + ending)))
                .append(header);
        for (Sale sale : sales) {
            text.append(row.apply(List.of(
                    sale.basket,
                    sale.product,
                    time(sale.time, timeForm, locale),
                    String.format(locale, quantity, sale.quantity),
                    String.format(locale, price, sale.cents / 100.0))));
            text.append(
                    random.nextInt(8) == 0 ? any(random, List.of(ending, header, separator.repeat(4) + ending)) : "");
        }
        text.append(random.nextBoolean() ? row.apply(List.of("Total", "", "", "99", "")) : "");

        String encoding = any(
                random,
                locale.equals(Locale.FRANCE)
                        ? List.of("UTF-8", "UTF-16LE", "UTF-16BE")
                        : List.of("UTF-8", "UTF-16LE", "windows-1252"));
        byte[] bytes = ((encoding.startsWith("UTF") && random.nextBoolean() ? "\uFEFF" : "") + text)
                .getBytes(Charset.forName(encoding));
        return random.nextInt(4) == 0 ? gzip(bytes) : bytes;
    }

    private static String time(ZonedDateTime time, String form, Locale locale) {
        return switch (form) {
            case "epoch" -> Long.toString(time.toEpochSecond());
            case "serial" -> String.format(locale, "%.8f", 25_569 + (double) time.toEpochSecond() / 86_400);
            default ->
                DateTimeFormatter.ofPattern(form, Locale.US)
                        .format(form.endsWith("xx") ? time.withZoneSameInstant(ZoneOffset.ofHours(-5)) : time);
        };
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
