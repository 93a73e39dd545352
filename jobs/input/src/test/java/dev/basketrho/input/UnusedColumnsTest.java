package dev.basketrho.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.LayoutOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The warnings about columns that look useful and were not used. */
class UnusedColumnsTest extends InputTest {
    private static final Till TILL = Till.of(60, Till.WORDS);
    private static final Exclusions NONE = new Exclusions(List.of());

    /** Besides the till's own fields, {group} is one of three groups of products, and {shopper} is a word for the basket. */
    private Path receipts(String header, String form) throws IOException {
        List<String> words = List.of("fresh", "dry goods", "household");
        return write(
                "in.csv",
                TILL.lines(
                        "order," + header,
                        sale -> "{basket},"
                                + form.replace("{group}", words.get(sale.code() % 3))
                                        .replace("{shopper}", words.get(sale.basket() % 3))));
    }

    private static List<String> hints(Reading reading) {
        return reading.plan.warnings(NONE, false).stream()
                .filter(warning -> warning.contains("unused column") || warning.contains("is not used"))
                .toList();
    }

    private static ReadOptions naming(Column column, List<String> names) {
        return Reading.with(new LayoutOptions(null, null, Map.of(column, names), false));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        sku,when                | {code},{date}                    | TIMESTAMP  | when           | changes over time
        sku,date,charged        | {code},{date},{price}            | PRICE      | charged        | elasticities
        sku,date,Shelf Price    | {code},{date},{code}0            | PRICE      | Shelf Price    | elasticities
        sku,date,qty,paid       | {code},{date},{quantity},{total} | LINE_TOTAL | paid           | elasticities
        sku,date,DeliveredQty   | {code},{date},{quantity}         | QUANTITY   | DeliveredQty   | real quantities
        sku,date,Menge in kg    | {code},{date},0.{quantity}5      | QUANTITY   | Menge in kg    | real quantities
        sku,date,wording        | {code},{date},{product}          | NAME       | wording        | names instead of ids
        sku,date,Merch Division | {code},{date},{group}            | CATEGORY   | Merch Division | compare categories
        """)
    void aUsefulColumnIsNamedWithItsOptionAndItsGain(
            String header, String form, Column column, String name, String gain) throws IOException {
        Path file = receipts(header, form);

        assertThat(hints(Reading.of(file)))
                .singleElement()
                .asString()
                .contains("in.csv", column.option() + " '" + name + "'", gain);
        assertThat(hints(Reading.of(naming(column, List.of(name)), file))).isEmpty();
        assertThat(hints(Reading.of(naming(column, List.of("none")), file))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        sku,date,shipped          | {code},{date},{date}
        sku,date,position         | {code},{date},{place}
        sku,date,price_list_id    | {code},{date},{quantity}
        sku,date,stock_qty        | {code},{date},{quantity}
        sku,date,Units per Pack   | {code},{date},{quantity}
        sku,date,DeliveredQty     | {code},{date},1
        sku,date,qty,DeliveredQty | {code},{date},{quantity},{quantity}
        sku,date,cashier          | {code},{date},{shopper}
        sku,date,Age Group        | {code},{date},{shopper}
        sku,date,Tax Class        | {code},{date},{group}
        sku,date,supplier         | {code},{date},{group}
        sku,date,Merch Division   | {code},{date},food
        sku,date,maker_ref        | {code},{date},AB-{code}
        sku,date,picture          | {code},{date},https://example.com/{product}
        item,date,wording         | {product},{date},our {product}
        """)
    void anOrdinaryColumnIsNotMentioned(String header, String form) throws IOException {
        assertThat(hints(Reading.of(receipts(header, form)))).isEmpty();
    }

    @Test
    void aFewLinesDoNotShowThatAColumnHoldsNames() throws IOException {
        assertThat(hints(read("order,sku,remark\n1,501,gift\n1,502,urgent\n2,501,gift\n")))
                .isEmpty();
    }

    @Test
    void aRunWithACatalogIsNotPointedToNamesOrCategories() throws IOException {
        InputPlan plan = Reading.of(receipts(
                        "sku,date,wording,Merch Division,DeliveredQty", "{code},{date},{product},{group},{quantity}"))
                .plan
                .reworded(text -> text);

        assertThat(plan.warnings(NONE, false)).hasSize(3);
        assertThat(plan.warnings(NONE, true)).singleElement().asString().contains("--quantity-column");
    }
}
