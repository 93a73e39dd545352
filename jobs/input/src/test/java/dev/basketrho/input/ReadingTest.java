package dev.basketrho.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.basketrho.avro.RejectedLine;
import dev.basketrho.avro.state.KnownFile;
import dev.basketrho.avro.state.ProductLabels;
import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadingTest {
    private static final String HEADER = "basket_id,product_id,timestamp,quantity,price,name\n";
    private static final String GOOD = "9,soap,2025-03-01T10:00:00,1,2.5,Soap\n";

    @TempDir
    Path folder;

    private static final class Heard implements ChunkReader.Listener {
        final List<String> baskets = new ArrayList<>();
        final List<SaleLine> sales = new ArrayList<>();
        final List<RejectedLine> rejected = new ArrayList<>();
        final Map<String, ProductLabels> labels = new HashMap<>();
        int returns;

        @Override
        public void sales(String basketId, List<SaleLine> lines) {
            lines.forEach(line -> baskets.add(basketId));
            sales.addAll(lines);
        }

        @Override
        public void returned() {
            returns++;
        }

        @Override
        public void rejected(RejectedLine line) {
            rejected.add(line);
        }

        @Override
        public void labels(ProductLabels found) {
            labels.merge(found.getProductId(), found, Labels::merge);
        }
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static InputPlan survey(List<KnownFile> known, int chunkBytes, Path... files) {
        return InputPlan.survey(List.of(files), known, ZoneOffset.UTC, chunkBytes, bytes -> {});
    }

    private static Heard read(InputPlan plan) {
        Heard heard = new Heard();
        plan.chunks().forEach(new ChunkReader(ZoneOffset.UTC, heard)::read);
        return heard;
    }

    private Heard read(String text) throws IOException {
        return read(survey(List.of(), 64, write("in.csv", text)));
    }

    @Test
    void knowsAWholesalersColumnsBehindAByteOrderMark() throws IOException {
        Heard heard = read(
                "\uFEFFInvoiceNo,StockCode,Description,Quantity,InvoiceDate,UnitPrice,Country\r\n"
                        + "7, 007a ,\"JAR, 5\"\" \",6,2020-02-03 04:05:06,2.55,UK\r\n\r\nC8,007a,JAR,-1,2020-02-03 04:06:00,2.55,UK");

        long time = Instant.parse("2020-02-03T04:05:06Z").toEpochMilli();
        assertThat(heard.sales)
                .containsExactly(new SaleLine(
                        "007a",
                        time,
                        6_000_000L,
                        2_550_000L,
                        folder.resolve("in.csv").toString(),
                        2L));
        assertThat(heard.returns).isEqualTo(1);
        assertThat(heard.labels.get("007a").getLabels().get("name").getText()).isEqualTo("JAR, 5\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,a,2025-03-01,1,1,x            | basket_id is empty
            1,,2025-03-01,1,1,x            | product_id is empty
            1,a,2025-02-30,1,1,x           | '2025-02-30'
            1,a,,1,1,x                     | is not a time
            1,a,2025-03-01,two,1,x         | is not a number
            1,a,2025-03-01,NaN,1,x         | is not a number
            1,a,2025-03-01,4006381333931,1,x | limit of 10^9
            1,a,2025-03-01,1,1e999,x       | limit of 10^12
            1,a,2025-03-01,1,1,50,x        | this line has 7
            1,a,2025-03-01                 | this line has 3
            1,a,2025-03-01,1,1,"open       | never closed
            """)
    void anUnusableLineIsRejectedAloneWithItsPlaceAndReason(String line, String reason) throws IOException {
        Heard heard = read(HEADER + GOOD + line + "\n" + GOOD + GOOD);

        assertThat(heard.sales).extracting(SaleLine::getPosition).containsExactly(2L, 4L, 5L);
        assertThat(heard.rejected).singleElement().satisfies(rejected -> {
            assertThat(rejected.getPosition()).isEqualTo(3);
            assertThat(rejected.getRaw()).isEqualTo(line);
            assertThat(rejected.getReason()).contains(reason);
        });
    }

    @Test
    void twoStrayQuotesDoNotSwallowTheLinesBetweenThem() throws IOException {
        Heard heard = read(HEADER + "1,a,2025-03-01,1,1,\"pan\n" + GOOD + "1,b,2025-03-01,1,1,pan 12\"\n");

        assertThat(heard.rejected).extracting(RejectedLine::getPosition).containsExactly(2L);
        assertThat(heard.sales).extracting(SaleLine::getProductId).containsExactlyInAnyOrder("soap", "b");
    }

    @Test
    void idsThatAreNotUtf8AreRejectedAndNotMerged() throws IOException {
        Path file = Files.write(
                folder.resolve("latin.csv"),
                "basket_id,product_id\n1,café\n1,cafè\n1,tea\n".getBytes(StandardCharsets.ISO_8859_1));

        Heard heard = read(survey(List.of(), 64, file));

        assertThat(heard.rejected).hasSize(2).allMatch(line -> line.getReason().contains("not UTF-8"));
    }

    @ParameterizedTest
    @CsvSource({
        "2025-07-01T12:00:00,         2025-07-01T10:00:00Z",
        "2025-01-01 12:00,            2025-01-01T11:00:00Z",
        "2025-01-01,                  2024-12-31T23:00:00Z",
        "2025-01-01T12:00:00.250Z,    2025-01-01T12:00:00.250Z",
        "2025-01-01 12:00:00 -0500,   2025-01-01T17:00:00Z",
        "2025-10-26T02:30:00,         2025-10-26T00:30:00Z",
    })
    void timesWithoutAnOffsetAreInTheZone(String text, Instant expected) {
        long time = new Timestamps(ZoneId.of("Europe/Prague")).parse(text.getBytes(UTF_8), 0, text.length());

        assertThat(time).isEqualTo(expected.toEpochMilli());
    }

    @ParameterizedTest
    @CsvSource({
        "3, 3000000",
        "0.001, 1000",
        "-2.5, -2500000",
        ".5, 500000",
        "2.5500000000000003, 2550000",
        "1e3, 1000000000",
        "7., 7000000"
    })
    void amountsBecomeMillionths(String text, long micros) {
        assertThat(Amounts.parse(text.getBytes(UTF_8), 0, text.length())).isEqualTo(micros);
    }

    @Test
    void theLatestPricedNameWins() throws IOException {
        Heard heard = read(HEADER
                + "1,a,2025-03-02,1,1,New\n2,a,2025-03-03,1,0,damaged\n3,a,2025-03-01,1,1,Old\n4,a,2025-03-04,1,1,\n");

        assertThat(heard.labels.get("a").getLabels().get("name").getText()).isEqualTo("New");
    }

    @Test
    void knownFilesAreSkippedUnderAnyNameAndGrownOnesReadFromWhereTheyEnded() throws IOException {
        String other = HEADER + "1,b,2025-03-01,1,1,B\n";
        InputPlan first = survey(List.of(), 64, write("a.csv", HEADER + GOOD + GOOD), write("b.csv", other));

        InputPlan second = survey(
                first.files(),
                64,
                write("a.csv", HEADER + GOOD + GOOD + "2,new,2025-03-02,1,1,N\n"),
                write("moved.csv", other));

        assertThat(read(second).sales)
                .extracting(SaleLine::getProductId, SaleLine::getPosition)
                .containsExactly(tuple("new", 4L));
        assertThat(second.warnings()).hasSize(2);
    }

    @Test
    void aFileThatChangesAfterTheSurveyIsRefused() throws IOException {
        InputPlan plan = survey(List.of(), 64, write("in.csv", HEADER + GOOD));
        write("in.csv", HEADER + GOOD.replace("soap", "soup"));

        assertThatThrownBy(() -> read(plan)).hasMessageContainingAll("in.csv", "changed");
    }

    @Test
    void unreadableInputsGetPlainErrors() {
        assertThatThrownBy(() -> read(""))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("in.csv", "empty");
        assertThatThrownBy(() -> read(HEADER)).hasMessageContaining("empty");
        assertThatThrownBy(() -> read("basket_id,thing\n1,a\n"))
                .hasMessageContainingAll("no product_id column", "'thing'");
        assertThatThrownBy(() -> read("basket_id;product_id\n1;a\n")).hasMessageContaining("commas");
        assertThatThrownBy(() -> read("basket_id,product_id,Product ID\n")).hasMessageContaining("two columns");
        assertThatThrownBy(() -> read(HEADER + "1,a,soon,1,1,x\n")).hasMessageContainingAll("line 2", "'soon'");
        assertThatThrownBy(() -> read(HEADER + "x".repeat(3 << 20))).hasMessageContainingAll("line 2", "1 MiB");
    }

    @Test
    void aFolderGivesItsCsvFilesOnceAndNamesTheRest() throws IOException {
        Files.createDirectory(folder.resolve("may"));
        Path receipts = write("may/1.CSV", HEADER);
        Path catalog = write("catalog.csv", "");
        write(".hidden.csv", "");
        write("notes.txt", "");
        List<String> warnings = new ArrayList<>();

        assertThat(InputFiles.list(List.of(folder, receipts), List.of(catalog), warnings::add))
                .containsExactly(receipts);
        assertThat(warnings).singleElement().asString().contains("notes.txt");
    }

    @Test
    void aCatalogGivesLabelsAndRefusesContradictions() throws IOException {
        Catalog catalog = Catalog.read(write("c.csv", "Product ID,name,Sub-Category\n01,\"Two\nlines\",Soap\n2\n"));

        assertThat(catalog.label("01", Column.NAME)).contains("Two\nlines");
        assertThat(catalog.label("01", Column.SUBCATEGORY)).contains("Soap");
        assertThat(catalog.label("2", Column.NAME)).isEmpty();
        assertThatThrownBy(() -> Catalog.read(write("d.csv", "product_id,name\n1,A\n1,B\n")))
                .hasMessageContaining("line 3");
    }

    @Property(tries = 100, seed = "1")
    void quotedTextSurvivesAnyChunkingAndLineEnding(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String ending = List.of("\n", "\r\n", "\r").get(random.nextInt(3));
        List<String> pieces = List.of("a", "é", "\"", ",", " ", ending, "\uD83E\uDDFC");
        List<String> ids = new ArrayList<>();
        StringBuilder text = new StringBuilder("basket_id,product_id,quantity" + ending);
        for (int line = 0; line < 20; line++) {
            ids.add(random.ints(2, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining("", "<", ">")));
            text.append(line)
                    .append(",\"")
                    .append(ids.get(line).replace("\"", "\"\""))
                    .append("\",1")
                    .append(ending);
        }

        Heard heard = readTemporary(text.toString().getBytes(UTF_8), 1 + random.nextInt(100));

        assertThat(heard.sales).extracting(SaleLine::getProductId).isEqualTo(ids);
    }

    @Property(tries = 200, seed = "2")
    void mangledLinesGiveTheSameVerdictsInAnyChunking(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] bytes = (HEADER + GOOD.repeat(12)).getBytes(UTF_8);
        byte[] noise = {'"', '"', ',', '\n', '\r', ' ', 0, (byte) 0xC3};
        for (int n = 0; n < 10; n++) {
            bytes[random.nextInt(HEADER.length() + GOOD.length(), bytes.length)] = noise[random.nextInt(noise.length)];
        }

        Heard whole = readTemporary(bytes, 1 << 16);
        Heard cut = readTemporary(bytes, 1 + random.nextInt(80));

        assertThat(cut.sales.stream().map(SaleLine::getPosition).sorted())
                .isEqualTo(whole.sales.stream().map(SaleLine::getPosition).toList());
        assertThat(cut.rejected.stream().map(line -> line.getPosition() + line.getRaw()))
                .containsExactlyInAnyOrderElementsOf(whole.rejected.stream()
                        .map(line -> line.getPosition() + line.getRaw())
                        .toList());
    }

    private static Heard readTemporary(byte[] bytes, int chunkBytes) throws IOException {
        Path file = Files.write(Files.createTempFile("receipts", ".csv"), bytes);
        try {
            InputPlan plan = survey(List.of(), chunkBytes, file);
            Heard heard = read(plan);
            assertThat(heard.baskets.size() + heard.returns + heard.rejected.size())
                    .isEqualTo(plan.lines());
            return heard;
        } finally {
            Files.delete(file);
        }
    }
}
