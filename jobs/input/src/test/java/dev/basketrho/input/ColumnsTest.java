package dev.basketrho.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.avro.RejectedLine;
import dev.basketrho.input.file.FileOptions;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.LayoutOptions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnsTest extends InputTest {
    private Reading read(Map<Column, List<String>> columns, String text) throws IOException {
        return Reading.of(Reading.with(new LayoutOptions(null, null, columns, false)), write("in.csv", text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "InvoiceNo,StockCode,InvoiceDate,Quantity,UnitPrice",
                "ORDER #,SKU,Order Date,Qty,Price (€)",
                "receipt-number,Article,created_at,units,Unit price",
                "Transaction ID,Item,Date/Time,QTY sold,price each",
                "Belegnummer,Artikelnr.,Datum,Menge,Einzelpreis",
            })
    void usualNamesAreKnownInAnySpelling(String header) throws IOException {
        assertThat(read(header + "\n1,a,2025-03-01 10:00,2,3\n").described())
                .containsExactly("a 2025-03-01T10:00:00Z 2 3");
    }

    @Test
    void aShopifyExportHasOrderFieldsOnItsFirstLineAndFewSkus() throws IOException {
        Reading reading = read("""
                Name,Email,Paid at,Total,Created at,Lineitem quantity,Lineitem name,Lineitem price,Lineitem sku,Id,Vendor
                #1001,a@example.com,2025-03-02 09:00:00 -0500,30.00,2025-03-01 10:00:00 -0500,2,Mug - Blue,9.00,MUG-B,55,Potter
                #1001,,,,,1,Tea,12.00,,,Leaf
                ,,,,,1,Spoon,1.00,,,Leaf
                #1002,,,9.00,2025-03-01 11:00:00 -0500,1,Mug - Blue,9.00,,56,Potter
                """);

        assertThat(reading.contents()).containsExactly("Mug - Blue", "Mug - Blue+Spoon+Tea");
        assertThat(reading.described()).contains("Spoon 2025-03-01T15:00:00Z 1 1");
        assertThat(reading.plan.history().idsAreNames()).isTrue();
    }

    @Test
    void aSquareExportHasVariationsAndLineTotals() throws IOException {
        Reading reading = read("""
                Date,Time,Time Zone,Category,Item,Qty,Price Point Name,SKU,Gross Sales,Discounts,Net Sales,Transaction ID,Payment ID,Count
                2025-03-01,14:05:09,Pacific Time (US & Canada),Coffee,Latte,2.0,Large,,$10.00,-$1.00,$9.00,t1,p1,2
                2025-03-01,14:05:09,Pacific Time (US & Canada),Food,Scone,1.0,Regular,,$3.00,$0.00,$3.00,t1,p1,1
                2025-03-01,15:00:00,Pacific Time (US & Canada),Food,Scone,-1.0,Regular,,-$3.00,$0.00,($3.00),t2,p2,-1
                """);

        assertThat(reading.described())
                .containsExactly("Latte Large 2025-03-01T14:05:09Z 2 4.5", "Scone 2025-03-01T14:05:09Z 1 3");
        assertThat(reading.returned).isEqualTo(1);
        assertThat(reading.label("Scone", "category")).isEqualTo("Food");
    }

    @Test
    void aRareMissingSkuTakesTheNameAlone() throws IOException {
        assertThat(read("order,sku,name\n" + "1,S1,Soap\n".repeat(5) + "2,,Gift wrap\n")
                        .contents())
                .contains("Gift wrap", "S1+S1+S1+S1+S1");
    }

    @Test
    void aBasketIdMaySpanColumnsWhosePartsNeverRunTogether() throws IOException {
        String text = "Store,Till,Receipt,Item\n1,23,5,a\n12,3,5,b\n1,23,5,c\n";

        assertThat(read(Map.of(Column.BASKET_ID, List.of("store", "TILL", "3")), text)
                        .contents())
                .containsExactly("a+c", "b");
        assertThat(read(text).contents()).containsExactly("a+c", "b");
    }

    @Test
    void optionsOverrideWhatIsRecognised() throws IOException {
        Reading reading = read(
                Map.of(
                        Column.LINE_TOTAL,
                        List.of("item_price"),
                        Column.QUANTITY,
                        List.of("n"),
                        Column.TIMESTAMP,
                        List.of("day", "at")),
                "order_id\tn\titem_name\titem_price\tday\tat\n1\t2\tBowl\t$16.98 \t2025-03-01\t8:05 PM\n");

        assertThat(reading.described()).containsExactly("Bowl 2025-03-01T20:05:00Z 2 8.49");
        assertThat(read(Map.of(Column.TIMESTAMP, List.of("none")), "order,item,time\n1,a,morning\n").sales)
                .hasSize(1);
    }

    @Test
    void anIdColumnOfPlaceholdersIsPassedOver() throws IOException {
        assertThat(read("order,bar_code,item\n1,NA,tea\n1,NA,jam\n").contents()).containsExactly("jam+tea");
        assertRefused(() -> read("order,bar_code,dish\n1,NA,tea\n1,,jam\n"), "--product-column");
    }

    @Test
    void missingColumnsNameTheOptionsToGive() {
        assertRefused(
                () -> read("Member,Date,itemDescription\n1,21-07-2015,milk\n"),
                "no basket_id column",
                "'Member'",
                "--basket-column");
        assertRefused(() -> read("order_id;thing;counts\n1;2;3\n"), "'thing'", "--product-column");
        assertRefused(
                () -> read(Map.of(Column.PRICE, List.of("cost")), HEADER + GOOD), "no column 'cost'", "--price-column");
        assertRefused(
                () -> read("basket_id,product_id,Product ID\n1,a,b\n"), "could both be", "--product-column 2 or 3");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tea,milk,jam\nmilk\njam,tea\n",
                "tea,milk,jam\r\nmilk,,\r\n jam ,tea,\r\n",
                "tea milk  jam \nmilk\njam tea",
                "tea;milk;jam\nmilk\njam;tea\n"
            })
    void aBasketALineNeedsNoOption(String text) throws IOException {
        Reading reading = read(text);

        assertThat(reading.contents()).containsExactly("jam+milk+tea", "jam+tea", "milk");
        assertThat(reading.lines).isEqualTo(3);
    }

    @Test
    void aTableWithNoHeaderIsNotTakenForBaskets() throws IOException {
        Path file = write("in.csv", "1,2,1\n1,1,2\n2,1,1\n");
        LayoutOptions numbers = new LayoutOptions(
                null,
                LayoutOptions.Shape.HEADERLESS,
                Map.of(Column.BASKET_ID, List.of("1"), Column.PRODUCT_ID, List.of("2")),
                false);

        assertRefused(() -> Reading.of(file), "--layout baskets", "--layout headerless");
        assertThat(Reading.of(Reading.with(numbers), file).contents()).containsExactly("1", "1+2");
    }

    @Test
    void anOversizeBasketOnOneLineIsOneRejectedLine() throws IOException {
        Reading reading = Reading.of(
                Reading.with(new LayoutOptions(null, LayoutOptions.Shape.BASKETS, Map.of(), false)),
                write("in.txt", "a b\n1 2 3 4 5 6 7 8 9 10 11\n"));

        assertThat(reading.contents()).containsExactly("a+b");
        assertThat(reading.rejected).extracting(RejectedLine::getPosition).containsExactly(2L);
    }

    @Test
    void aCatalogIsReadLikeReceiptsAndSaysWhenItMatchesNothing() throws IOException {
        Path file = Files.write(
                folder.resolve("c.txt"),
                "\uFEFFProducts\nID;Title;Sub-Category\n01;\"Two\nlines\";Soap\n2\n01;Other;\n"
                        .getBytes(StandardCharsets.UTF_16LE));
        List<String> warnings = new ArrayList<>();

        Catalog catalog = Catalog.read(file, FileOptions.DETECT, LayoutOptions.DETECT, folder, warnings::add);

        assertThat(catalog.label("01", Column.NAME)).contains("Two\nlines");
        assertThat(catalog.label("01", Column.SUBCATEGORY)).contains("Soap");
        assertThat(warnings).singleElement().asString().contains("line 6", "described differently");
        assertThat(catalog.mismatch(List.of("01", "2"))).isEmpty();
        assertThat(catalog.mismatch(List.of("1")).orElseThrow()).contains("match none", "'01'", "'1'");
    }
}
