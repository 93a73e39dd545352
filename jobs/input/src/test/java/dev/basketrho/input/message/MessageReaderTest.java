package dev.basketrho.input.message;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import dev.basketrho.avro.Receipt;
import dev.basketrho.avro.ReceiptItem;
import dev.basketrho.avro.ReceiptLine;
import dev.basketrho.avro.RejectedLine;
import dev.basketrho.avro.state.ProductLabels;
import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.Micros;
import dev.basketrho.input.ChunkReader;
import dev.basketrho.input.Exclusions;
import dev.basketrho.input.ReadOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessageReaderTest {
    private static final Instant SOLD = Instant.parse("2025-03-01T10:00:00Z");
    private static final Instant SENT = SOLD.plusSeconds(7);
    private static final ReceiptLine LINE = new ReceiptLine("7", "soap", SOLD, 2.0, 1.234, null);
    private static final Receipt BASKET =
            new Receipt("7", SOLD, List.of(new ReceiptItem("soap", 2.0, 1.234), new ReceiptItem("tea", 1.0, null)));
    private static final String SOAP = "7 soap " + SOLD + " 2 1.234 ";

    /** Each sale as basket, product, time, quantity, price and line id; each rejection as its code and reason. */
    private static List<String> read(MessageDecoder.Schemas schemas, byte[] value) throws IOException {
        List<String> found = new ArrayList<>();
        ChunkReader rows = new ChunkReader(ZoneOffset.UTC, new Exclusions(List.of()), 10);
        new MessageReader(schemas, ReadOptions.detecting(ZoneOffset.UTC), rows)
                .read(new MessageReader.Message("till-0", 5, SENT.toEpochMilli(), value))
                .replayTo(new ChunkReader.Listener() {
                    @Override
                    public void sales(String basket, List<SaleLine> lines) {
                        lines.forEach(line -> found.add(String.join(
                                " ",
                                basket,
                                line.getProductId(),
                                Instant.ofEpochMilli(line.getTimeMs()).toString(),
                                Micros.toText(line.getQuantityMicros()),
                                Micros.toText(line.getPriceMicros()),
                                line.getLineId())));
                    }

                    @Override
                    public void rejected(RejectedLine line) {
                        assertThat(line.getSource() + "@" + line.getPosition()).isEqualTo("till-0@5");
                        found.add(line.getCode() + ": " + line.getReason());
                    }

                    @Override
                    public void labels(ProductLabels labels) {}
                });
        return found;
    }

    private static List<String> read(byte[] value) throws IOException {
        return read(MessageDecoder.Schemas.OWN, value);
    }

    private static List<String> json(String text) throws IOException {
        return read(text.replace('\'', '"').getBytes(UTF_8));
    }

    private static byte[] avro(GenericRecord record, int... frame) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Arrays.stream(frame).forEach(bytes::write);
        new SpecificDatumWriter<GenericRecord>(record.getSchema(), SpecificData.getForClass(record.getClass()))
                .write(record, EncoderFactory.get().directBinaryEncoder(bytes, null));
        return bytes.toByteArray();
    }

    @Test
    void aLineReadsTheSameInEveryEncoding() throws IOException {
        assertThat(read(avro(LINE))).containsExactly(SOAP);
        assertThat(read(avro(LINE, 0, 0, 0, 0, 9))).containsExactly(SOAP);
        assertThat(json("{'OrderId':7,'sku':'soap','created_at':1740823200000,'qty':2,'price':1.234,'name':null}"))
                .containsExactly(SOAP);
    }

    @Test
    void aBasketNumbersItsEqualLines() throws IOException {
        assertThat(read(avro(BASKET))).containsExactly(SOAP + "#1", "7 tea " + SOLD + " 1 0 #1");
        assertThat(json("{'id':7,'items':['tea','tea']}"))
                .containsExactly("7 tea " + SENT + " 1 0 #1", "7 tea " + SENT + " 1 0 #2");
        assertThat(json("{'order':7,'sku':'tea','line_id':3}")).containsExactly("7 tea " + SENT + " 1 0 3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'order':7                                       | undecodable: this is not valid JSON
            [1]                                              | undecodable: this is not a JSON object
            []                                               | undecodable: there is no basket_id
            {'order':7}                                      | undecodable: there is no product_id
            7,soap                                           | undecodable: the message is neither JSON nor Avro
            {'order':7,'sku':'a','date':'01/02/2025'}        | undecodable: the date
            {'order':7,'sku':'a','price':'1,234'}            | undecodable: a comma
            {'order':7,'sku':'a','qty':'two'}                | bad_number
            {'order':7,'sku':'a','timestamp':'soon'}         | bad_time
            {'order':7,'sku':'a','timestamp':'2999-01-01'}   | future_time
            {'order':'','sku':'a'}                           | bad_id
            """)
    void aBadMessageIsRejectedWithItsReason(String message, String reason) throws IOException {
        assertThat(json(message)).singleElement().asString().startsWith(reason);
    }

    @Test
    void aRegistryGivesTheSchemaAndItsAbsenceRejectsNothing() throws IOException {
        Schema own = SchemaBuilder.record("Sale")
                .fields()
                .requiredString("sku")
                .requiredLong("ticket")
                .endRecord();
        GenericRecord sale = new GenericRecordBuilder(own)
                .set("sku", "tea")
                .set("ticket", 8L)
                .build();
        byte[] answer = new ObjectMapper().writeValueAsBytes(Map.of("schema", own.toString()));
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/schemas/ids/3", exchange -> {
            exchange.sendResponseHeaders(
                    "Basic YTpi".equals(exchange.getRequestHeaders().getFirst("Authorization")) ? 200 : 401, 0);
            exchange.getResponseBody().write(answer);
            exchange.close();
        });
        server.start();
        MessageDecoder.Schemas registered = new MessageDecoder.Schemas(
                null,
                new SchemaRegistry("http://127.0.0.1:" + server.getAddress().getPort(), "a:b"));
        try {
            assertThat(read(registered, avro(sale, 0, 0, 0, 0, 3))).containsExactly("8 tea " + SENT + " 1 0 ");
            assertThat(read(registered, avro(sale, 0, 0, 0, 0, 4)))
                    .singleElement()
                    .asString()
                    .contains("no Avro schema 4");
        } finally {
            server.stop(0);
        }
        assertThatThrownBy(() -> read(registered, avro(sale, 0, 0, 0, 0, 3))).hasMessageContaining("cannot be reached");
        assertThat(read(new MessageDecoder.Schemas(own.toString(), null), avro(sale)))
                .containsExactly("8 tea " + SENT + " 1 0 ");
    }

    @Test
    void mangledMessagesNeverThrow() throws IOException {
        Random random = new Random(1);
        List<byte[]> good = List.of(
                avro(LINE),
                avro(BASKET),
                avro(BASKET, 0, 0, 0, 0, 1),
                BASKET.toString().getBytes(UTF_8));
        int rejected = 0;
        for (int trial = 0; trial < 2_000; trial++) {
            byte[] bytes = good.get(trial % good.size()).clone();
            int from = random.nextInt(bytes.length);
            for (int at = from; at < Math.min(bytes.length, from + 1 + random.nextInt(6)); at++) {
                bytes[at] = (byte) (random.nextBoolean() ? 0xFE : random.nextInt());
            }
            rejected += read(bytes).toString().contains("undecodable") ? 1 : 0;
        }
        assertThat(rejected).isGreaterThan(1_000);
    }
}
