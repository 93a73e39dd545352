package dev.basketrho.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.avro.RejectedLine;
import dev.basketrho.avro.state.ProductLabels;
import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.Micros;
import dev.basketrho.input.Till.Sale;
import dev.basketrho.input.file.FileOptions;
import dev.basketrho.input.layout.DiscountKind;
import dev.basketrho.input.layout.LayoutOptions;
import dev.basketrho.input.layout.Rule;
import dev.basketrho.input.layout.SaleOptions;
import dev.basketrho.input.layout.Where;
import dev.basketrho.input.message.MessageDecoder;
import dev.basketrho.input.message.MessageReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The checks of what the rows mean, in other forms than those of {@link CasesTest}, for later input, and for messages. */
class MeaningTest extends InputTest {
    private static final Till TILL = Till.of(120, Till.WORDS);
    private static final String COLUMNS = "receipt,date,sku,name,qty,price";
    private static final String ROW = "{basket},{date} {time},{code},{product},{quantity},{price}";
    private static final String LATER = "9001,2025-01-20 10:00,";

    private int files;

    private Reading read(ReadOptions options, ReadingHistory before, String text) throws IOException {
        Path file = write("in" + ++files + ".csv", text);
        return new Reading(options, before, folder.resolve(".scratch"), List.of(file));
    }

    private Reading first(String text) throws IOException {
        return read(Reading.DETECT, ReadingHistory.NONE, text);
    }

    private Reading after(Reading earlier, String text) throws IOException {
        return read(Reading.DETECT, earlier.plan.history(), text);
    }

    /** Returns the sales of one JSON message as product, quantity and price. Single quotes stand for double ones. */
    private static List<String> message(ReadOptions options, String json) throws IOException {
        List<SaleLine> sales = new ArrayList<>();
        new MessageReader(
                        MessageDecoder.Schemas.OWN,
                        options,
                        new ChunkReader(options.zone(), new Exclusions(List.of()), 10))
                .read(new MessageReader.Message(
                        "tills-0", 0, 1, json.replace('\'', '"').getBytes(UTF_8)))
                .replayTo(new ChunkReader.Listener() {
                    @Override
                    public void sales(String basketId, List<SaleLine> lines) {
                        sales.addAll(lines);
                    }

                    @Override
                    public void rejected(RejectedLine line) {
                        throw new AssertionError(line.getReason());
                    }

                    @Override
                    public void labels(ProductLabels labels) {}
                });
        return brief(sales);
    }

    private static List<String> messageAfter(Reading earlier, String json) throws IOException {
        return message(Reading.DETECT.after(earlier.plan.history()), json);
    }

    private static List<String> brief(List<SaleLine> sales) {
        return sales.stream()
                .map(line -> line.getProductId() + " " + Micros.toText(line.getQuantityMicros()) + " "
                        + Micros.toText(line.getPriceMicros()))
                .toList();
    }

    private static List<String> expected(Function<Sale, String> id, Function<Sale, BigDecimal> price) {
        return TILL.sales().stream()
                .map(sale -> id.apply(sale) + " " + sale.quantity() + " "
                        + price.apply(sale).stripTrailingZeros().toPlainString())
                .toList();
    }

    private static String code(Sale sale) {
        return Integer.toString(500 + sale.code());
    }

    private static ReadOptions with(SaleOptions sales) {
        return Reading.with(LayoutOptions.DETECT.with(sales));
    }

    private static void assertWarns(Reading reading, String... words) {
        assertThat(reading.warnings()).anySatisfy(warning -> assertThat(warning).contains(words));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{code}.0", "{code}.00", "'{code}", "=\"{code}\"", "\"=\"\"{code}\"\"\"", "0{code}"})
    void aProductKeepsOneIdHoweverASpreadsheetWritesIt(String spelling) throws IOException {
        Reading reading =
                first(TILL.lines(COLUMNS, sale -> sale.basket() < 60 ? ROW : ROW.replace("{code}", spelling)));

        String zero = spelling.startsWith("0") ? "0" : "";
        assertThat(brief(reading.sales)).isEqualTo(expected(sale -> zero + code(sale), Sale::price));
        assertThat(reading.plan.products()).hasSize(Till.WORDS.size());
        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void laterInputGetsTheZerosOfTheInputThatWasCountedFirst() throws IOException {
        String padded = TILL.lines(COLUMNS, ROW.replace("{code}", "00{code}"));
        Reading withZeros = first(padded);

        assertThat(brief(after(withZeros, COLUMNS + "\n" + LATER + "503.0,tea,1,2\n").sales))
                .containsExactly("00503 1 2");
        assertThat(messageAfter(withZeros, "{'order_id':1,'sku':503,'price':2}"))
                .containsExactly("00503 1 2");
        assertThat(brief(after(first(TILL.lines(COLUMNS, ROW)), padded).sales))
                .isEqualTo(expected(MeaningTest::code, Sale::price));
    }

    @Test
    void idsThatDifferByZerosAndByNameStayApart() throws IOException {
        Reading reading = first(COLUMNS + "\n" + LATER + "007,tea,1,2\n" + LATER + "7,jam,1,2\n" + LATER
                + "008,ham,1,2\n" + LATER + "8,egg,1,2\n");

        assertThat(reading.contents()).containsExactly("007+008+7+8");
        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void theCountsOfAnEarlierReleaseKeepTheirIdsRunAfterRun() throws IOException {
        String text = COLUMNS
                + "\n1.2E+14,2025-01-20 10:01,503.0,tea,1,2\n1.2E+14,2025-01-20 10:31,0,jam,1,2\n1.2E+14,2025-01-20 10:31,0,ham,1,2\n";
        Reading next = read(Reading.DETECT, ReadingHistory.NONE.keepingIds(), text);

        assertThat(next.contents()).containsExactly("0+0+503.0");
        assertThat(after(next, text.replace("01-20", "01-21")).contents()).containsExactly("0+0+503.0");
        assertThat(messageAfter(next, "{'order_id':1,'sku':'503.0'}")).containsExactly("503.0 1 0");
        assertThat(first(text).contents()).containsExactly("503", "ham+jam");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "9999", "MISC"})
    void productsThatShareAnIdGoByTheirNames(String id) throws IOException {
        Reading reading = first(TILL.lines(COLUMNS, sale -> sale.code() < 3 ? ROW.replace("{code}", id) : ROW));

        assertThat(brief(reading.sales))
                .isEqualTo(expected(sale -> sale.code() < 3 ? sale.product() : code(sale), Sale::price));
        assertThat(messageAfter(reading, "{'order_id':1,'sku':'" + id + "','name':'egg'}"))
                .containsExactly("egg 1 0");
    }

    @Test
    void aColumnThatOutlastsRenamingsIsTheIdAndOneThatGroupsVariantsIsNot() throws IOException {
        String header = "receipt,date,description,Annonce";
        Reading renamed = first(TILL.lines(
                header, sale -> "{basket},{date},{product}" + (sale.basket() < 60 ? "" : " XL") + ",{code}"));
        Reading variants = first(TILL.lines(
                header, sale -> "{basket},{date},{product}" + (sale.basket() % 2 == 0 ? "" : " XL") + ",{code}"));

        assertThat(renamed.plan.products()).hasSize(8).containsKey("500");
        assertThat(variants.plan.products()).hasSize(16);
        assertThat(variants.warnings()).isEmpty();
    }

    @Test
    void idsThatChangeUnderOneNameAreWarnedOf() throws IOException {
        assertWarns(
                first(TILL.lines(COLUMNS, sale -> sale.code() == 0 ? ROW.replace("{code}", "23123450{basket}7") : ROW)),
                "scale",
                "--product-column 'name'");
        assertWarns(
                first(TILL.lines(COLUMNS, sale -> sale.basket() < 60 ? ROW : ROW.replace("{code}", "N{code}"))),
                "changed their ids");
    }

    /** Each pair of baskets shares a number and a day. The second is {@code minutes} after the first. */
    private static String sharingNumbers(String column, int minutes, Function<Sale, Object> value) {
        return TILL.lines(
                "receipt,date,item," + column,
                sale -> sale.basket() / 2 + ",2024-03-" + (13 + sale.basket() / 10) + " "
                        + LocalTime.of(9, 1).plusMinutes(sale.basket() % 10 + sale.basket() % 2 * (long) minutes)
                        + ",{product}," + value.apply(sale));
    }

    @Test
    void aColumnOfAnyNameThatExplainsTheTimesJoinsTheBasketId() throws IOException {
        Reading reading = first(sharingNumbers("Ref7", 20, sale -> (sale.basket() + sale.basket() / 2) % 2));

        assertThat(reading.contents()).isEqualTo(TILL.contents());
        assertThat(after(reading, "receipt,date,item,Ref7\n1,2025-01-20 10:00,tea,0\n1,2025-01-20 10:00,jam,1\n")
                        .contents())
                .containsExactly("jam", "tea");
    }

    @Test
    void aColumnThatCouldAlsoBeTheStagesOfAnOrderIsAskedAbout() throws IOException {
        InputPlan plan = first(sharingNumbers("Ref7", 20, sale -> sale.basket() % 2)).plan;

        assertRefused(
                plan::requireMostlyUsable,
                "('0', '2024-03-13 09:01', '0')",
                "--basket-column 'Ref7,receipt'",
                "--basket-column 'receipt'");
    }

    @Test
    void aRestaurantsOrderMayGrow() throws IOException {
        for (String text : List.of(
                sharingNumbers("Course", 35, sale -> sale.basket() % 2),
                sharingNumbers("Kitchen ticket", 35, Sale::basket),
                sharingNumbers("Ref7", 35, sale -> sale.code() % 3))) {
            Reading reading = first(text);

            reading.plan.requireMostlyUsable();
            assertThat(reading.contents()).hasSize(60);
            assertThat(reading.warnings()).noneMatch(warning -> warning.contains("--basket"));
        }
    }

    @Test
    void withoutTimesOfDayTheOrderOfTheLinesShowsMergedBaskets() throws IOException {
        Function<String, String> byPlace = name -> "receipt,date,item," + name + "\n"
                + TILL.sales().stream()
                        .sorted(Comparator.comparingInt(sale -> sale.basket() % 2))
                        .map(sale ->
                                sale.basket() / 2 + ",2024-03-13," + sale.product() + ",p" + sale.basket() % 2 + "\n")
                        .collect(Collectors.joining());

        assertThat(first(byPlace.apply("sales_outlet")).contents()).isEqualTo(TILL.contents());
        assertRefused(first(byPlace.apply("region")).plan::requireMostlyUsable, "--basket-column 'region,receipt'");
    }

    @Test
    void aNumberThatComesRoundAgainIsWarnedOfUntilTheGapIsShorter() throws IOException {
        String text = sharingNumbers("note", 200, sale -> "");

        assertWarns(first(text), "--basket-gap 30m");
        assertThat(read(Reading.DETECT.withBasketGap(Duration.ofMinutes(30)), ReadingHistory.NONE, text)
                        .warnings())
                .noneMatch(warning -> warning.contains("--basket-gap"));
    }

    @Test
    void roundedReceiptNumbersAreToldApartByTheirTimesOrRefused() throws IOException {
        String timed = TILL.lines("receipt;date;item", "2,40313E+14;{date} {time};{product}");

        assertThat(read(timed).contents()).as("across the edges of chunks").isEqualTo(TILL.contents());
        assertRefused(
                first(TILL.lines("receipt,date,item", "2.40313E+14,{date},{product}")).plan::requireMostlyUsable,
                "rounded",
                "as text");
        assertRefused(
                first(sharingNumbers("note", 20, sale -> "").replaceAll("(?m)^(\\d+),", "1234567890123$1000,")).plan
                        ::requireMostlyUsable,
                "rounded",
                "--basket-column 'receipt,date'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Währung", "Ref7"})
    void onlyTheCommonestCurrencysPricesAreUsed(String column) throws IOException {
        Reading reading = first(TILL.lines(
                COLUMNS + "," + column,
                sale -> sale.basket() % 5 == 0 ? ROW.replace("{price}", "1{price}") + ",SEK" : ROW + ",EUR"));

        assertThat(brief(reading.sales))
                .isEqualTo(
                        expected(MeaningTest::code, sale -> sale.basket() % 5 == 0 ? BigDecimal.ZERO : sale.price()));
        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void aCurrencyThatAppearsLaterIsNotMixedIn() throws IOException {
        Reading euros = first(TILL.lines(COLUMNS + ",Währung", ROW + ",EUR"));
        Reading crowns = after(euros, COLUMNS + ",Währung\n" + LATER + "503,tea,1,20,SEK\n");

        assertThat(brief(crowns.sales)).containsExactly("503 1 0");
        assertWarns(crowns, "--price-where", "'SEK'");
        assertThat(messageAfter(euros, "{'order_id':1,'sku':503,'price':20,'currency':'SEK'}"))
                .containsExactly("503 1 0");
        assertThat(messageAfter(euros, "{'order_id':1,'sku':503,'price':2,'currency':'EUR'}"))
                .containsExactly("503 1 2");
    }

    @Test
    void pricesThatAreAlreadyConvertedAreAllUsed() throws IOException {
        Reading reading =
                first(TILL.lines(COLUMNS + ",currency", sale -> ROW + (sale.basket() % 5 == 0 ? ",SEK" : ",EUR")));

        assertThat(brief(reading.sales)).isEqualTo(expected(MeaningTest::code, Sale::price));
    }

    @Test
    void anyOtherColumnThatExplainsThePricesIsWarnedOfWithTheOptionThatSettlesIt() throws IOException {
        String text = TILL.lines(
                COLUMNS + ",market",
                sale -> sale.basket() % 5 == 0 ? ROW.replace("{price}", "2{price}") + ",north" : ROW + ",south");
        Reading settled = read(
                with(new SaleOptions(
                        null, null, Where.parse("market=south"), null, false, SaleOptions.USUAL_BASKET_GAP)),
                ReadingHistory.NONE,
                text);

        assertWarns(first(text), "--price-where 'market=south'");
        assertThat(settled.warnings()).isEmpty();
        assertThat(brief(settled.sales))
                .isEqualTo(
                        expected(MeaningTest::code, sale -> sale.basket() % 5 == 0 ? BigDecimal.ZERO : sale.price()));
        assertWarns(
                first(TILL.lines(
                        COLUMNS,
                        sale -> ROW.replace("{price}", sale.basket() % 5 == 0 ? "2{price} SEK" : "{price} EUR"))),
                "several currencies");
    }

    private static BigDecimal rate(Sale sale) {
        return BigDecimal.valueOf(sale.basket() % 3 * 20L, 2);
    }

    private static BigDecimal net(Sale sale) {
        return sale.price().multiply(BigDecimal.ONE.subtract(rate(sale)));
    }

    @ParameterizedTest
    @CsvSource({
        "Rabattbetrag,LINE,1 3.5",
        "Remise,UNIT,1 3.5",
        "Discount %,PERCENT,1 3.98",
        "discount_rate,FRACTION,1 2"
    })
    void aColumnOfDiscountsIsSubtractedInItsOwnWay(String column, DiscountKind kind, String later) throws IOException {
        Function<Sale, BigDecimal> discount = sale -> rate(sale)
                .multiply(
                        switch (kind) {
                            case LINE -> sale.total().negate();
                            case UNIT -> sale.price();
                            case PERCENT -> BigDecimal.valueOf(100);
                            case FRACTION -> BigDecimal.ONE;
                        });
        Reading reading = first(TILL.lines(COLUMNS + "," + column, sale -> ROW + "," + discount.apply(sale)));

        assertThat(brief(reading.sales)).isEqualTo(expected(MeaningTest::code, MeaningTest::net));
        assertThat(messageAfter(reading, "{'receipt':1,'sku':503,'price':4,'" + column + "':0.5}"))
                .containsExactly("503 " + later);
    }

    @Test
    void aDiscountThatThePriceIncludesIsLeftAloneAndAnUnknownColumnIsWarnedOf() throws IOException {
        Reading included = first(TILL.lines(
                COLUMNS + ",Discount %",
                sale -> ROW.replace("{price}", net(sale).toString()) + "," + sale.basket() % 3 * 20));

        assertThat(brief(included.sales)).isEqualTo(expected(MeaningTest::code, MeaningTest::net));
        assertThat(included.warnings()).isEmpty();
        assertWarns(
                first(TILL.lines(
                        COLUMNS + ",Ref7", sale -> ROW + "," + sale.total().multiply(rate(sale)))),
                "--discount-column 'Ref7' --discount-as line");
        assertWarns(
                first(TILL.lines(
                        COLUMNS + ",line_total",
                        sale -> ROW + "," + net(sale).multiply(BigDecimal.valueOf(sale.quantity())))),
                "--total-column 'line_total'");
    }

    @Test
    void aBoxIsCountedInSingleUnits() throws IOException {
        Reading reading = first(TILL.lines(
                COLUMNS + ",Inhalt",
                sale -> sale.basket() % 7 == 0
                        ? ROW.replace(
                                        "{price}",
                                        sale.price()
                                                .multiply(BigDecimal.valueOf(6))
                                                .toString()) + ",6"
                        : ROW + ","));

        assertThat(brief(after(reading, COLUMNS + ",Inhalt\n" + LATER + "503,tea,2,12,6\n").sales))
                .containsExactly("503 12 2");
    }

    @ParameterizedTest
    @CsvSource({"0.350 kg,0.35", "350g,0.35", "2 pcs,2", "3 Stk.,3", "75 cl,0.75", "8 oz,0.5", "2 шт,2"})
    void aQuantityMayHaveAUnit(String written, String quantity) throws IOException {
        assertThat(message(Reading.DETECT, "{'order_id':1,'sku':'a','qty':'" + written + "','price':4}"))
                .containsExactly("a " + quantity + " 4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'status':'Entwurf'             | DRAFTS_AND_TESTS
            'is_test':true                 | DRAFTS_AND_TESTS
            'livemode':false               | DRAFTS_AND_TESTS
            'event':'Checkout Started'     | BROWSING
            '_change_type':'update_preimage' | CHANGE_EVENTS
            'qty':1,'current_quantity':0   | EDITED_ORDERS
            'name':'Rabatt 10','price':-1  | DISCOUNT_LINES
            """)
    void aMessageThatIsNoSaleIsLeftOutUnlessItsRuleIsOff(String fields, Rule rule) throws IOException {
        String json = "{'order_id':1,'sku':'a'," + fields + "}";

        assertThat(message(Reading.DETECT, json)).isEmpty();
        assertThat(message(Reading.without(rule), json)).containsExactly("a 1 0");
    }

    @Test
    void aNegativePriceIsADiscountOnlyInAShopThatWritesThemAmongItsSales() throws IOException {
        String alone = LATER + "X,Adjust bad debt,1,-9\n";
        Reading discounts = first(
                TILL.lines(COLUMNS, sale -> sale.place() == 0 ? "{basket},{date} {time},X,3 for 2,1,-1\n" + ROW : ROW));

        assertThat(brief(discounts.sales)).isEqualTo(expected(MeaningTest::code, Sale::price));
        assertThat(after(discounts, COLUMNS + "\n" + alone).sales).isEmpty();
        assertThat(brief(first(TILL.lines(COLUMNS, ROW) + alone).sales)).contains("X 1 0");
    }

    @Test
    void aMinusLineCancelsItsSaleWhereverItStandsOnTheReceipt() throws IOException {
        Reading reading =
                first("receipt,item,qty\n1,tea,3\n2,jam,-1\n1,ham,1\n2,jam,1\n1,tea,-1\n2,egg,1\n1,ham,-1\n3,egg,-1\n");

        assertThat(brief(reading.sales)).containsExactly("tea 2 0", "egg 1 0");
        assertThat(reading.returned).isEqualTo(6);
        assertThat(messageAfter(
                        reading,
                        "{'order_id':1,'items':[{'sku':'a','qty':1},{'sku':'b','qty':1},{'sku':'a','qty':-1}]}"))
                .containsExactly("b 1 0");
    }

    @Test
    void aVoidIsFoundWhereverTheChunksEnd() throws IOException {
        Path file = write(
                "voids.csv",
                TILL.lines(
                        COLUMNS,
                        sale -> sale.place() == 0
                                ? ROW.replace("{code}", "X") + "\n" + ROW + "\n"
                                        + ROW.replace("{code}", "X").replace("{quantity}", "-{quantity}")
                                : ROW));

        for (int chunkBytes : List.of(48, 200, 1_000)) {
            assertThat(brief(new Reading(Reading.DETECT, ReadingHistory.NONE, List.of(), chunkBytes, file).sales))
                    .isEqualTo(expected(MeaningTest::code, Sale::price));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Sales[Receipt],Sales[SKU]",
                "t1.order_id,t1.sku",
                "fk_order_id,fk_product_id",
                "Orders[ID],Products[ID]"
            })
    void aRepeatedHeaderIsSkippedWithItsPrefixes(String header) throws IOException {
        Reading reading = first(header + "\n1,tea\n1,jam\n" + header + "\n2,ham\n");

        assertThat(reading.contents()).containsExactly("ham", "jam+tea");
        assertThat(reading.skipped).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"receipt,item,date", "receipt,item,data"})
    void aZoneWithSeveralMeaningsIsRefusedAtItsLine(String header) {
        assertRefused(
                () -> first(header + "\n1,tea,2024-03-13 09:04\n2,jam,2024-03-13 09:05 CST\n"),
                "in1.csv, line 3: ",
                "--timezone America/Chicago");
    }

    @ParameterizedTest
    @ValueSource(strings = {"coupon_id", "PromotionKey", "PROMOID", "Gutschein-Nr"})
    void theNumberOfAPromotionIsNoDiscount(String column) throws IOException {
        Reading reading = first(TILL.lines(
                COLUMNS + "," + column, sale -> ROW + "," + (sale.basket() % 3 == 0 ? 40 + sale.basket() % 7 : "")));

        assertThat(brief(reading.sales)).isEqualTo(expected(MeaningTest::code, Sale::price));
        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void aDiscountedAmountIsWhatWasPaid() throws IOException {
        assertWarns(
                first(TILL.lines(
                        COLUMNS + ",Discounted amount",
                        sale -> ROW + "," + net(sale).multiply(BigDecimal.valueOf(sale.quantity())))),
                "--total-column 'Discounted amount'");
    }

    @Test
    void aTaxThatSomeCustomersDoNotPayIsNoDiscount() throws IOException {
        Function<Sale, String> row =
                sale -> ROW + "," + sale.total().multiply(BigDecimal.valueOf(sale.basket() % 3 == 0 ? 0 : 20, 2));

        assertThat(first(TILL.lines(COLUMNS + ",VAT due", row)).warnings()).isEmpty();
        assertWarns(first(TILL.lines(COLUMNS + ",Ref7", row)), "--discount-column");
    }

    @Test
    void amongManyReturnsAFewVoidsAreOnlyWarnedOf() throws IOException {
        String text = TILL.lines(
                COLUMNS,
                sale -> ROW + "\n" + (sale.basket() % 40 == 3 ? "" : "C") + ROW.replace("{quantity}", "-{quantity}"));

        assertThat(first(text).sales).hasSameSizeAs(TILL.sales());
        assertWarns(first(text), "--minus-voids");
        assertThat(read(
                                with(new SaleOptions(null, null, null, null, true, SaleOptions.USUAL_BASKET_GAP)),
                                ReadingHistory.NONE,
                                text)
                        .sales)
                .hasSize(TILL.sales().size() - 3);
    }

    @Test
    void aLineThatAlwaysFollowsAnotherIsWarnedOf() throws IOException {
        assertWarns(
                first(TILL.lines(
                        COLUMNS,
                        sale -> sale.code() == 0
                                ? ROW + "\n{basket},{date} {time},Z,Emballasje,{quantity},0.25"
                                : ROW)),
                "--exclude 'Z'");
    }

    @Test
    void aPriceThatIsTheSameWithinEachOrderStaysAPriceIfProductsKeepIt() throws IOException {
        Function<Sale, BigDecimal> price = sale -> BigDecimal.valueOf(10 + sale.basket() % 12);
        Reading reading = first(TILL.lines(
                "receipt,date,item,qty,price",
                sale -> "{basket},{date}," + price.apply(sale) + "-{code},{quantity}," + price.apply(sale)));

        assertThat(brief(reading.sales)).isEqualTo(expected(sale -> price.apply(sale) + "-" + code(sale), price));
    }

    @Test
    void aProductOfTheTypeDraftIsASale() throws IOException {
        assertThat(first("receipt,item,type\n1,ale,Draft\n1,nuts,Snack\n").contents())
                .containsExactly("ale+nuts");
    }

    private static ReadOptions between(@Nullable String since, @Nullable String until) {
        SaleOptions sales = new SaleOptions(
                since == null ? null : LocalDate.parse(since),
                until == null ? null : LocalDate.parse(until),
                null,
                null,
                false,
                SaleOptions.USUAL_BASKET_GAP);
        return new ReadOptions(
                FileOptions.DETECT,
                LayoutOptions.DETECT.with(sales),
                ZoneId.of("Europe/Berlin"),
                null,
                null,
                ReadOptions.FAR_FUTURE);
    }

    @Test
    void aRangeOfDatesIncludesBothItsDaysInTheShopsZone() throws IOException {
        String text =
                "receipt,item,time\n1,a,2025-03-29T22:59:59Z\n2,b,2025-03-29T23:00:00Z\n3,c,2025-03-30T21:59:59Z\n4,d,2025-03-30T22:00:00Z\n";
        ReadOptions day = between("2025-03-30", "2025-03-30");
        Reading reading = read(day, ReadingHistory.NONE, text);

        assertThat(reading.contents()).containsExactly("b", "c");
        assertThat(reading.excluded).isEqualTo(2);
        assertThat(message(day, "{'order_id':1,'sku':'a','timestamp':'2025-03-30T21:59:59Z'}"))
                .hasSize(1);
        assertThat(message(day, "{'order_id':1,'sku':'a','timestamp':'2025-03-30T22:00:00Z'}"))
                .isEmpty();
        assertRefused(
                () -> read(day, ReadingHistory.NONE, "receipt,item\n1,a\n"), "--since 2025-03-30", "--time-column");
    }

    @Test
    void aFileIsReadAgainForOtherDatesOnly() throws IOException {
        List<Path> file = List.of(write("all.csv", "receipt,item,date\n1,a,2025-03-01\n2,b,2025-04-01\n"));
        ReadOptions march = between(null, "2025-03-31");
        ReadingHistory counted = new Reading(march, ReadingHistory.NONE, folder, file).plan.history();

        assertThat(new Reading(march, counted, folder, file).sales).isEmpty();
        assertThat(new Reading(between("2025-04-01", null), counted, folder, file).contents())
                .containsExactly("b");
    }

    @Test
    void aStoreColumnWithAnEmptyCellStillRevealsMergedReceipts() throws IOException {
        Function<Sale, String> store = sale -> sale.basket() == 0 ? "" : "store " + sale.basket() % 2;
        Reading merged = first(TILL.lines(
                "store," + COLUMNS,
                sale -> store.apply(sale) + "," + ROW.replace("{basket}", Integer.toString(sale.basket() / 2))));
        Reading apart = first(TILL.lines("store," + COLUMNS, sale -> store.apply(sale) + "," + ROW));

        assertWarns(merged, "repeat between stores", "--basket-column");
        assertThat(apart.warnings()).isEmpty();
    }

    @Test
    void anExcludedIdMayBeWrittenAsTheExportHasIt() {
        Exclusions exclusions = new Exclusions(List.of("5860.0", "=\"0009\""));

        assertThat(List.of("5860", "5860.0", "0009", "58600", "9"))
                .filteredOn(id -> exclusions.matches(id, ""))
                .containsExactly("5860", "5860.0", "0009");
    }
}
