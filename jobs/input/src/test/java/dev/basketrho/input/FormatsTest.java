package dev.basketrho.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.basketrho.avro.RejectedLine;
import dev.basketrho.core.BadInputException;
import dev.basketrho.input.file.FileOptions;
import dev.basketrho.input.layout.LayoutOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long")
class FormatsTest extends InputTest {
    private static final Instant TIME = Instant.parse("2025-03-01T10:00:00Z");
    private static final List<String> EXPECTED =
            List.of("007 2025-03-01T10:00:00Z 2 1.25", "café 2025-03-01T10:00:00Z 1 3");

    private Path encoded(String text, String encoding) throws IOException {
        return Files.write(folder.resolve("in.csv"), ("order,item\n" + text).getBytes(Charset.forName(encoding)));
    }

    @Test
    void aWesternCodePageIsAssumedAloudEvenForOneAccentAtTheEnd() throws IOException {
        Reading reading = new Reading(
                Reading.DETECT,
                ReadingHistory.NONE,
                List.of(),
                1 << 20,
                encoded("1,tea\n".repeat(100_000) + "2,café\n", "windows-1252"));

        assertThat(reading.contents()).contains("café");
        assertThat(reading.plan.warnings())
                .anyMatch(warning -> warning.contains("windows-1252, as in 'café'") && warning.contains("--encoding"));
    }

    @Test
    void aCodePageThatCannotBeToldNeedsTheOption() throws IOException {
        String product = "ХЛЕБ";
        String encoding = "KOI8-R";

        assertRefused(
                () -> Reading.of(encoded("1,\u0081\u00FF\u0081\u00FF\n", "ISO-8859-1")),
                "cannot be detected",
                "--encoding");
        Path file = encoded("1," + product + "\n", encoding);
        assertThat(Reading.of(
                                new ReadOptions(
                                        new FileOptions(Charset.forName(encoding), null, "--"),
                                        LayoutOptions.DETECT,
                                        ZoneOffset.UTC,
                                        null,
                                        null,
                                        ReadOptions.FAR_FUTURE),
                                file)
                        .contents())
                .containsExactly(product);
    }

    @Test
    void oneDamagedByteCostsOneLineOfUtf8() throws IOException {
        Path file = encoded("1,café\n1,thé\n", "UTF-8");
        Files.write(file, new byte[] {'2', ',', 'x', (byte) 0xFF}, StandardOpenOption.APPEND);

        Reading reading = Reading.of(file);

        assertThat(reading.contents()).containsExactly("café+thé");
        assertThat(reading.rejected.get(0).getReason()).contains("not UTF-8");
    }

    @Test
    void jsonMayHoldLinesOrWholeBasketsAndABrokenLineCostsOnlyItself() throws IOException {
        Reading reading = Reading.of(write("in.jsonl", """
                {"order": {"id": 1}, "sku": "007", "ts": 1740823200000, "qty": 2, "price": 1.250, "tags": ["a", "b"]}
                {"order": {"id": 1}, "sku": "caf\\u00e9", "ts": "2025-03-01T10:00:00Z", "qty": 1.0, "price": "3"}

                {"order": {"id": 2}, "sku":
                """ + "{\"a\":".repeat(100) + "1" + "}".repeat(100)));
        Reading baskets = Reading.of(
                write(
                        "in.json",
                        "[\n {\"id\": 1, \"items\": [{\"id\": \"a\"}, {\"id\": \"b\"}]},\n {\"id\": 2, \"items\": [{\"id\": \"a\"}]}\n]"));

        assertThat(reading.described()).isEqualTo(EXPECTED);
        assertThat(reading.rejected)
                .extracting(RejectedLine::getPosition, line -> line.getReason().contains("32 levels"))
                .containsExactlyInAnyOrder(tuple(4L, false), tuple(5L, true));
        assertThat(baskets.contents()).containsExactly("a", "a+b");
    }

    private Path avro() throws IOException {
        Schema schema = new Schema.Parser().parse("""
                {"type": "record", "name": "Line", "fields": [{"name": "basket_id", "type": "long"}, {"name": "product_id", "type": "string"},
                  {"name": "timestamp", "type": {"type": "long", "logicalType": "timestamp-micros"}}, {"name": "quantity", "type": ["null", "float"]},
                  {"name": "price", "type": {"type": "bytes", "logicalType": "decimal", "precision": 6, "scale": 2}}]}""");
        Path file = folder.resolve("in.avro");
        try (DataFileWriter<GenericRecord> out = new DataFileWriter<>(new GenericDatumWriter<GenericRecord>(schema))
                .setCodec(CodecFactory.snappyCodec())
                .create(schema, file.toFile())) {
            for (int line = 0; line < 2; line++) {
                GenericRecord record = new GenericData.Record(schema);
                List<Object> values = List.of(
                        1L,
                        line == 0 ? "007" : "café",
                        TIME.toEpochMilli() * 1000,
                        2f - line,
                        ByteBuffer.wrap(BigInteger.valueOf(125 + 175L * line).toByteArray()));
                IntStream.range(0, values.size()).forEach(field -> record.put(field, values.get(field)));
                out.append(record);
                out.sync();
            }
        }
        return file;
    }

    private Path parquet(CompressionCodecName codec) throws IOException {
        MessageType schema = MessageTypeParser.parseMessageType("""
                message basket { required int32 order_id; optional int64 created_at (TIMESTAMP(NANOS,true));
                  optional group items (LIST) { repeated group list { optional group element {
                    optional binary sku (STRING); optional double quantity; optional int32 price (DECIMAL(6,2)); } } } }""");
        Path file = folder.resolve(codec + ".parquet");
        try (ParquetWriter<Group> out = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withConf(new PlainParquetConfiguration())
                .withType(schema)
                .withCompressionCodec(codec)
                .build()) {
            Group basket =
                    new SimpleGroup(schema).append("order_id", 1).append("created_at", TIME.toEpochMilli() * 1_000_000);
            Group items = basket.addGroup("items");
            items.addGroup("list")
                    .addGroup("element")
                    .append("sku", "007")
                    .append("quantity", 2.0)
                    .append("price", 125);
            items.addGroup("list")
                    .addGroup("element")
                    .append("sku", "café")
                    .append("quantity", 1.0)
                    .append("price", 300);
            out.write(basket);
        }
        return file;
    }

    private Path workbook() throws IOException {
        Path file = folder.resolve("in.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", "1.0")) {
            book.newWorksheet("About").value(0, 0, "Exported from the till");
            for (int line = 0; line < 2; line++) {
                Worksheet sheet = book.newWorksheet("Week " + line);
                sheet.value(0, 0, "Sales");
                List<String> header = List.of("Receipt", "Item", "Date", "Qty", "Price");
                IntStream.range(0, header.size()).forEach(column -> sheet.value(2, column, header.get(column)));
                sheet.value(3, 0, 1.0);
                sheet.value(3, 1, "café");
                if (line == 0) {
                    sheet.value(3, 1, 7);
                    sheet.style(3, 1).format("000").set();
                }
                sheet.value(3, 2, LocalDateTime.ofInstant(TIME, ZoneOffset.UTC));
                sheet.value(3, 3, 2 - line);
                sheet.value(3, 4, 1.25 + 1.75 * line);
            }
        }
        return file;
    }

    @Test
    void avroKeepsItsTypesAndACutFileIsRefused() throws IOException {
        Path file = avro();
        assertThat(Reading.of(file).described()).isEqualTo(EXPECTED);

        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 20));
        assertRefused(() -> Reading.of(file), "in.avro", "cut short");
    }

    @ParameterizedTest
    @EnumSource(names = {"UNCOMPRESSED", "SNAPPY", "ZSTD"})
    void parquetKeepsItsTypes(CompressionCodecName codec) throws IOException {
        assertThat(Reading.of(parquet(codec)).described()).isEqualTo(EXPECTED);
    }

    @Test
    void everySheetThatFitsIsReadAndTheOthersAreNamed() throws IOException {
        Reading reading = Reading.of(workbook());

        assertThat(reading.described()).isEqualTo(EXPECTED);
        assertThat(reading.sales.get(1).getSource()).endsWith("in.xlsx [Week 1]");
        assertThat(reading.sales.get(1).getPosition()).isEqualTo(4);
        assertThat(reading.plan.warnings()).anyMatch(warning -> warning.contains("[About]"));
    }

    @Test
    void packedBombsAreRefused() throws IOException {
        byte[] block = "x".repeat(1 << 20).getBytes(UTF_8);
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("bomb.gz")))) {
            for (int megabyte = 0; megabyte < 260; megabyte++) {
                out.write(block);
            }
        }
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(folder.resolve("bomb.xlsx")))) {
            out.putNextEntry(new ZipEntry("xl/workbook.xml"));
            out.write(block);
            out.write(block);
        }

        assertRefused(() -> Reading.of(folder.resolve("bomb.gz")), "200 times");
        assertRefused(() -> Reading.of(folder.resolve("bomb.xlsx")), "1 MiB");
    }

    @Test
    @Timeout(120)
    void mangledBytesInAnyFormatGiveAResultOrAPlainMessage() throws IOException {
        Path gzip = folder.resolve("in.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(gzip))) {
            out.write((HEADER + GOOD.repeat(5)).getBytes(UTF_8));
        }
        List<Path> samples = List.of(
                write("a.csv", HEADER + GOOD.repeat(5)),
                write(
                        "b.csv",
                        "sep=;\nDate;Time;Bon;Item;Qty;Total\n"
                                + "14.03.25;9:05;7;\"a;b\";1.000;(1 234,50 €)\n".repeat(4)),
                write("c.txt", "a,b,c\nb\nc,a\n".repeat(3)),
                write(
                        "d.jsonl",
                        "{\"order\":1,\"ts\":1.7e9,\"items\":[{\"sku\":\"a\",\"qty\":1e0},\"b\"]}\n".repeat(4)),
                Files.write(folder.resolve("e.txt"), (HEADER + GOOD).getBytes(StandardCharsets.UTF_16)),
                gzip,
                avro(),
                parquet(CompressionCodecName.UNCOMPRESSED),
                workbook());
        Random random = new Random(1);
        byte[] noise = "\"\",;\n\r 0.9-e/:({[".getBytes(UTF_8);
        int results = 0;
        int rounds = 1_800;
        for (int round = 0; round < rounds; round++) {
            byte[] bytes = Files.readAllBytes(samples.get(round % samples.size()));
            for (int n = random.nextInt(6); n >= 0; n--) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextBoolean() ? noise[random.nextInt(noise.length)] : (byte) random.nextInt();
            }
            Path file = Files.write(
                    folder.resolve("mangled"),
                    random.nextInt(5) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
            try {
                Reading reading = Reading.of(file);
                assertThat(reading.lines).isPositive();
                results++;
            } catch (BadInputException refusal) {
                assertThat(refusal.getMessage()).contains("mangled").doesNotContain("Exception");
            }
        }
        assertThat(results).isBetween(rounds / 10, rounds - rounds / 10);
    }

    @Test
    void aDumpOfADebeziumTopicIsUnwrapped() throws IOException {
        Reading reading = Reading.of(write("dump.jsonl", """
                {"op":"d","before":{"order_id":1,"sku":"tea"},"after":null}
                {"op":"c","before":null,"after":{"order_id":2,"sku":"jam","qty":3,"price":2.5,"ts":1740823200000}}
                {"op":"u","before":null,"after":{"order_id":2,"sku":"jam","qty":3,"price":2.5,"ts":1740823200000}}
                """));

        assertThat(reading.described()).containsExactly("jam 2025-03-01T10:00:00Z 3 2.5");
        assertThat(reading.skipped).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"op\":\"c\",\"after\":{\"order_id\":2,\"sku\":\"jam\",\"date\":20148}}",
                "{\"order_id\":2,\"sku\":\"jam\",\"date\":20148}",
                "order_id,sku,date\n2,jam,20148"
            })
    void debeziumsDateIsDaysFrom1970WithOrWithoutItsEnvelope(String text) throws IOException {
        assertThat(Reading.of(write("dump", text + "\n")).described())
                .singleElement()
                .asString()
                .startsWith("jam 2025-03-01T00:00:00Z");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aWorkbookNeedsNoStyles(boolean stillDeclared) throws IOException {
        Path file = workbook();
        try (FileSystem parts = FileSystems.newFileSystem(file)) {
            Files.delete(parts.getPath("xl/styles.xml"));
            Path types = parts.getPath("[Content_Types].xml");
            if (!stillDeclared) {
                Files.writeString(types, Files.readString(types).replaceAll("<Override [^>]*styles[^>]*>", ""));
            }
        }

        // Only a style gave the first id its leading zeros.
        assertThat(Reading.of(file).described()).containsExactly(EXPECTED.get(0).replace("007", "7"), EXPECTED.get(1));
    }
}
