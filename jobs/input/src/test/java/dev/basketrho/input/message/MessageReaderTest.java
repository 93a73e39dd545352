package dev.basketrho.input.message;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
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
import dev.basketrho.input.file.FileOptions;
import dev.basketrho.input.layout.Aside;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.LayoutOptions;
import dev.basketrho.input.layout.SaleOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericData;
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
        return read(reader(schemas, Map.of()), value);
    }

    private static MessageReader reader(MessageDecoder.Schemas schemas, Map<Column, List<String>> named) {
        return new MessageReader(
                schemas,
                new ReadOptions(
                        FileOptions.DETECT,
                        new LayoutOptions(null, null, named, false),
                        ZoneOffset.UTC,
                        null,
                        null,
                        ReadOptions.FAR_FUTURE),
                new ChunkReader(ZoneOffset.UTC, new Exclusions(List.of()), 10));
    }

    private static List<String> json(Map<Column, List<String>> named, String text) throws IOException {
        return read(
                reader(MessageDecoder.Schemas.OWN, named),
                text.replace('\'', '"').getBytes(UTF_8));
    }

    private static Schema schema(String text) {
        return new Schema.Parser().setValidateDefaults(false).parse(text.replace('\'', '"'));
    }

    private static GenericRecord record(Schema schema, Object... values) {
        GenericRecord record = new GenericData.Record(schema);
        IntStream.range(0, values.length).forEach(field -> record.put(field, values[field]));
        return record;
    }

    private static List<String> plain(GenericRecord record) throws IOException {
        return read(new MessageDecoder.Schemas(record.getSchema().toString(), null), avro(record));
    }

    private static List<String> read(MessageReader reader, byte[] value) throws IOException {
        List<String> found = new ArrayList<>();
        reader.read(new MessageReader.Message("till-0", 5, SENT.toEpochMilli(), value))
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

                    @Override
                    public void aside(Aside kind, long count) {
                        if (kind != Aside.MESSAGES) {
                            found.add(count + " " + kind);
                        }
                    }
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
    void eachItemKeepsItsPromotionAndTotalsNeedNoId() throws IOException {
        String basket =
                "{'basket_id':7,'items':[{'sku':'tea','promo':'flyer'},{'sku':'jam'},{'sku':'rye','promo':true}]}";
        SaleOptions totals = new SaleOptions(null, null, null, null, false, SaleOptions.USUAL_BASKET_GAP, true);

        assertThat(salesIn(basket, LayoutOptions.DETECT))
                .map(SaleLine::getPromotion)
                .containsExactly("flyer", "", "yes");
        assertThat(salesIn("{'store':3,'week':'2025-W07','sku':'tea','units':40}", LayoutOptions.DETECT.with(totals)))
                .map(line -> line.getStoreId() + " " + Instant.ofEpochMilli(line.getTimeMs()))
                .containsExactly("3 2025-02-10T00:00:00Z");
    }

    private static List<SaleLine> salesIn(String json, LayoutOptions options) throws IOException {
        List<SaleLine> sales = new ArrayList<>();
        new MessageReader(
                        MessageDecoder.Schemas.OWN,
                        new ReadOptions(
                                FileOptions.DETECT, options, ZoneOffset.UTC, null, null, ReadOptions.FAR_FUTURE),
                        new ChunkReader(ZoneOffset.UTC, new Exclusions(List.of()), 10))
                .read(new MessageReader.Message(
                        "till-0",
                        5,
                        SENT.toEpochMilli(),
                        json.replace('\'', '"').getBytes(UTF_8)))
                .replayTo(new ChunkReader.Listener() {
                    @Override
                    public void sales(String basket, List<SaleLine> lines) {
                        sales.addAll(lines);
                    }

                    @Override
                    public void rejected(RejectedLine line) {
                        throw new AssertionError(line.getReason());
                    }

                    @Override
                    public void labels(ProductLabels labels) {}
                });
        return sales;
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
        server.createContext("/schemas/ids/4", exchange -> answer(exchange, 404, "{'error_code':40403}"));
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

    private static void answer(HttpExchange exchange, int status, String body) throws IOException {
        exchange.sendResponseHeaders(status, 0);
        exchange.getResponseBody().write(body.replace('\'', '"').getBytes(UTF_8));
        exchange.close();
    }

    @Test
    void aRegistrysReferencesLaxDefaultsAndJsonSchemasAreReadAndOnlyItsOwnWordRejects() throws IOException {
        String item =
                "{'type':'record','name':'Item','fields':[{'name':'sku','type':['string','null'],'default':null}]}";
        String order =
                "{'type':'record','name':'Order','fields':[{'name':'order','type':'int'},{'name':'items','type':{'type':'array','items':%s}}]}";
        Schema whole = schema(order.formatted(item));
        GenericRecord sale =
                record(whole, 8, List.of(record(whole.getField("items").schema().getElementType(), "tea")));
        Map<String, String> answers = Map.of(
                "/schemas/ids/1",
                "{'schema':'%s','references':[{'name':'Item','subject':'an item','version':2}]}"
                        .formatted(order.formatted("'Item'").replace("'", "\\'")),
                "/subjects/an item/versions/2",
                "{'schema':'%s'}".formatted(item.replace("'", "\\'")),
                "/schemas/ids/2",
                "{'schemaType':'JSON','schema':'{}'}",
                "/schemas/ids/3",
                "{'schemaType':'PROTOBUF','schema':'syntax'}",
                "/schemas/ids/4",
                "{'error_code':40403}",
                "/schemas/ids/6",
                "<html>Sign in</html>");
        List<String> asked = new CopyOnWriteArrayList<>();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            String path = exchange.getRequestURI().getPath();
            asked.add(path);
            answer(exchange, path.matches(".*/[45]") ? 404 : 200, answers.getOrDefault(path, "<html>No route</html>"));
        });
        server.start();
        MessageReader reader = reader(
                new MessageDecoder.Schemas(
                        null,
                        new SchemaRegistry(
                                "http://127.0.0.1:" + server.getAddress().getPort(), null)),
                Map.of());
        try {
            assertThat(read(reader, avro(sale, 0, 0, 0, 0, 1))).containsExactly("8 tea " + SENT + " 1 0 #1");
            assertThat(read(reader, "\0\0\0\0\2{\"order\":8,\"sku\":\"tea\"}".getBytes(UTF_8)))
                    .containsExactly("8 tea " + SENT + " 1 0 ");
            assertThat(read(reader, avro(sale, 0, 0, 0, 0, 3)).toString()).contains("PROTOBUF schema 3");
            for (int again = 0; again < 3; again++) {
                assertThat(read(reader, avro(sale, 0, 0, 0, 0, 4)).toString()).contains("no Avro schema 4");
            }
            assertThat(asked).doesNotHaveDuplicates();
            assertThatThrownBy(() -> read(reader, avro(sale, 0, 0, 0, 0, 5))).hasMessageContaining("answered 404");
            assertThatThrownBy(() -> read(reader, avro(sale, 0, 0, 0, 0, 6)))
                    .hasMessageContaining("does not answer like");
        } finally {
            server.stop(0);
        }
        assertThat(plain(sale)).containsExactly("8 tea " + SENT + " 1 0 #1");
    }

    /** One reader keeps a layout and a row filter for all the messages that have the same fields. */
    @Test
    void aMessageIsReadAsIfNoOtherHadComeBefore() throws IOException {
        MessageReader shared = reader(MessageDecoder.Schemas.OWN, Map.of());
        List<List<String>> results = new ArrayList<>();
        for (String fields : List.of(
                "'basket_id':7,'product_id':'soap','status':'cancelled'",
                "'basket_id':7,'product_id':'soap','status':''",
                "'product_id':'soap','event':'view_item'",
                "'product_id':'soap','event':'purchase'",
                "'product_id':'soap','event':'view_item'")) {
            String message = "{" + fields + "}";
            results.add(read(shared, message.replace('\'', '"').getBytes(UTF_8)));
            assertThat(results).last().isEqualTo(json(Map.of(), message));
        }

        assertThat(results.get(0).toString()).contains("CANCELLED");
        assertThat(results.get(1).toString()).contains("7 soap");
        assertThat(results.get(3).toString())
                .contains("there is no basket_id column")
                .doesNotContain("till-0:");
        assertThat(results.get(4).toString()).contains("BROWSING");
    }

    @Test
    void aLineKeepsItsIdInAnArrayAndInABasket() throws IOException {
        assertThat(json("[{'order':7,'sku':'tea','line_id':3},{'order':7,'sku':'tea'}]"))
                .containsExactly("7 tea " + SENT + " 1 0 3", "7 tea " + SENT + " 1 0 #1");
        assertThat(json("{'id':7,'items':[{'sku':'tea','line_no':4}]}")).containsExactly("7 tea " + SENT + " 1 0 4");
    }

    @Test
    void binaryIdsStayDistinct() throws IOException {
        Schema binary = schema(
                "{'type':'record','name':'S','fields':[{'name':'order','type':'bytes'},{'name':'sku','type':'bytes'}]}");
        assertThat(plain(record(
                        binary, ByteBuffer.wrap(new byte[] {0x41}), ByteBuffer.wrap(new byte[] {0x41, (byte) 0x91}))))
                .containsExactly("A 4191 " + SENT + " 1 0 ");
    }

    @Test
    void plainAvroMayStartWithNulls() throws IOException {
        Schema optional = schema("""
                {'type':'record','name':'S','fields':[{'name':'note','type':['null','string']},{'name':'till','type':['null','int']},
                 {'name':'order','type':'string'},{'name':'sku','type':'string'}]}""");
        assertThat(plain(record(optional, null, 3, "R1", "tea"))).containsExactly("R1 tea " + SENT + " 1 0 ");
        assertThat(plain(record(optional, null, null, "R1", "tea"))).containsExactly("R1 tea " + SENT + " 1 0 ");
    }

    @Test
    void aNamedFieldWithNoValueTakesItsDefault() throws IOException {
        Map<Column, List<String>> named =
                Map.of(Column.PRICE, List.of("amt"), Column.QUANTITY, List.of("n"), Column.TIMESTAMP, List.of("at"));
        String tea = "7 tea " + SENT + " 1 0 ";
        assertThat(json(named, "{'order':7,'sku':'tea','amt':null,'n':null,'at':null,'price':9}"))
                .containsExactly(tea);
        assertThat(json(named, "{'order':7,'at':null,'items':[{'sku':'tea','n':null},{'sku':'jam','n':2}]}"))
                .containsExactly(tea + "#1", "7 jam " + SENT + " 2 0 #1");
        assertThat(json(named, "{'order':7,'sku':'tea','at':null,'qty':2}").toString())
                .contains("undecodable", "--quantity-column");
    }

    @Test
    void envelopesAreOpenedWithTheirDecimalsAndTimes() throws IOException {
        String fields = """
                [{'field':'price','type':'bytes','name':'org.apache.kafka.connect.data.Decimal','parameters':{'scale':'3'}},
                 {'field':'qty','type':'struct','name':'io.debezium.data.VariableScaleDecimal','fields':[]},
                 {'field':'created_at','type':'int64','name':'io.debezium.time.MicroTimestamp'}]""";
        // 0x04D2 is 1234, and 0x14 is 20.
        String row =
                "{'id':51,'order_id':7,'sku':'soap','qty':{'scale':1,'value':'FA=='},'price':'BNI=','created_at':1740823200000000}";
        assertThat(json("{'schema':{'fields':" + fields + "},'payload':" + row + "}"))
                .containsExactly(SOAP);
        assertThat(json("{'schema':{'fields':[{'field':'after','fields':" + fields
                        + "}]},'payload':{'before':null,'op':'c','after':" + row + "}}"))
                .containsExactly(SOAP + "51");
        String bare =
                "{'op':'r','source':{'name':'db','ts_ms':1740823200000},'after':{'o':7,'p':'soap','qty':2,'price':1.234}}";
        assertThat(json(
                        Map.of(
                                Column.BASKET_ID,
                                List.of("after.o"),
                                Column.PRODUCT_ID,
                                List.of("p"),
                                Column.TIMESTAMP,
                                List.of("source.ts_ms")),
                        bare))
                .containsExactly(SOAP);

        assertThat(json("{'op':'c','after':{'order_id':7,'sku':'tea','date':20148}}"))
                .containsExactly("7 tea 2025-03-01T00:00:00Z 1 0 ");

        Schema event = schema("""
                {'type':'record','name':'Envelope','fields':[{'name':'op','type':'string'},{'name':'after','type':
                 {'type':'record','name':'Value','fields':[{'name':'order_id','type':'int'},{'name':'sku','type':'string'},
                  {'name':'date','type':['null',{'type':'int','connect.name':'io.debezium.time.Date'}]}]}}]}""");
        assertThat(plain(record(event, "c", record(event.getField("after").schema(), 7, "tea", 20_148))))
                .containsExactly("7 tea 2025-03-01T00:00:00Z 1 0 ");
    }

    @Test
    void deletesAndUpdatesAreTalliedAndNotRead() throws IOException {
        assertThat(read(null)).containsExactly("1 DELETES");
        assertThat(json("{'op':'d','before':{'order':7,'sku':'tea'},'after':null}"))
                .containsExactly("1 DELETES");
        assertThat(json("{'order':7,'sku':'tea','__deleted':'true'}")).containsExactly("1 DELETES");
        assertThat(json("{'schema':null,'payload':null}")).containsExactly("1 DELETES");
        assertThat(json("{'op':'u','after':{'order':7,'sku':'tea'}}")).containsExactly("1 UPDATES");
        assertThat(json("{'op':'d','order':7,'sku':'tea'}")).containsExactly("7 tea " + SENT + " 1 0 ");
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
