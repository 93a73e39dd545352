package dev.basketrho.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.Micros;
import dev.basketrho.input.layout.Aside;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The forms in which a row is a whole basket. Each is tried small and large, with names and with numbers for ids. */
@Tag("long")
class ShapesTest extends InputTest {
    private static final List<Till> NAMED = List.of(Till.of(10, Till.WORDS), Till.of(300, Till.WORDS));
    private static final List<Till> ALL = Stream.concat(
                    NAMED.stream(), Stream.of(Till.of(12, Till.NUMBERS), Till.of(300, Till.NUMBERS)))
            .toList();

    private void assertRead(List<Till> tills, Function<Till, String> form) throws IOException {
        for (Till till : tills) {
            String text = form.apply(till);
            Reading reading = read(text);
            reading.plan.requireMostlyUsable();
            assertThat(reading.contents())
                    .as(text.substring(0, Math.min(120, text.length())))
                    .isEqualTo(till.contents());
            assertThat(reading.rejected).isEmpty();
        }
    }

    private static String quoted(String cell) {
        return '"' + cell.replace("\"", "\"\"") + '"';
    }

    private static String list(List<String> products, String open, String item, String between, String close) {
        return products.stream()
                .map(product -> item.replace("%", product))
                .collect(Collectors.joining(between, open, close));
    }

    static Stream<Arguments> lists() {
        return Stream.of(
                Arguments.of("[", "'%'", ", ", "]"),
                Arguments.of("[", "\"%\"", ",", "]"),
                Arguments.of("[", "'%'", " ", "]"),
                Arguments.of("[", "%", ", ", "]"),
                Arguments.of("{", "%", ",", "}"),
                Arguments.of("(", "'%'", ", ", ")"),
                Arguments.of("c(", "\"%\"", ", ", ")"),
                Arguments.of("frozenset({", "'%'", ", ", "})"),
                Arguments.of("", "%", ", ", ""),
                Arguments.of("", "%", ";", ""),
                Arguments.of("", "%", " | ", ""),
                Arguments.of("", "%", " + ", ""),
                Arguments.of("", "%", "\u00A0|\u00A0", ""),
                Arguments.of("", "%", "/", ""),
                Arguments.of("", "%", "\n", ""));
    }

    @ParameterizedTest
    @MethodSource("lists")
    void aListInOneCell(String open, String item, String between, String close) throws IOException {
        for (String header : List.of("order_id,date,product\n", "tid,date,items\n", "order_id,date,bought\n")) {
            assertRead(
                    ALL,
                    till -> till.rows(
                            header,
                            (number, basket) ->
                                    number + ",2024-03-13," + quoted(list(basket, open, item, between, close))));
        }
        assertRead(
                ALL,
                till -> till.rows("items\n", (number, basket) -> quoted(list(basket, open, item, between, close))));
    }

    @Test
    void aBasketQuotedOrBracketedWhole() throws IOException {
        assertRead(ALL, till -> till.rows("", (number, basket) -> quoted(String.join(",", basket))));
        assertRead(ALL, till -> till.rows("", (number, basket) -> list(basket, "[", "'%'", ", ", "]")));
        assertRead(ALL, till -> till.rows("", (number, basket) -> list(basket, "{", "%", ",", "}")));
        assertRead(
                NAMED,
                till -> till.rows(
                        "\"\",\"items\"\n",
                        (number, basket) -> "\"" + (number + 1) + "\"," + quoted(list(basket, "{", "%", ",", "}"))));
    }

    @Test
    void aCommaInANameMakesNoList() throws IOException {
        assertThat(
                        read("order,item\n1,\"Shirt, blue\"\n2,\"Shirt, red\"\n3,\"Cap, blue\"\n4,\"Cap, red\"\n5,\"Cap, red\"\n")
                                .plan
                                .products())
                .containsOnlyKeys("Shirt, blue", "Shirt, red", "Cap, blue", "Cap, red");
        assertThat(read("order,items\n1,\"['Ben''s, best', 'tea (green, loose)']\"\n2,\"[tea (green, loose), jam]\"\n")
                        .contents())
                .containsExactly("Ben's, best+tea (green, loose)", "jam+tea (green, loose)");
    }

    @ParameterizedTest
    @CsvSource({"1,0", "True,False", "1.0,0.0", "t,?", "x,''", "Yes,No", "2,''", "3,0", "1,NaN", "WAHR,FALSCH"})
    void aColumnForEachProduct(String present, String absent) throws IOException {
        for (List<String> lead : List.of(
                List.of("", ""),
                List.of(",", "#,"),
                List.of("InvoiceNo,", "53600#,"),
                List.of("ID,Date,", "#,2024-03-13,"))) {
            assertRead(
                    NAMED,
                    till -> till.rows(
                            lead.get(0) + String.join(",", till.products()) + "\n",
                            (number, basket) -> lead.get(1).replace("#", number.toString())
                                    + till.products().stream()
                                            .map(product -> basket.contains(product) ? present : absent)
                                            .collect(Collectors.joining(","))));
        }
    }

    @Test
    void aWideTableKeepsItsQuantitiesAndTimes() throws IOException {
        assertThat(
                        read("datetime,total,tea,jam,soap,figs\n2024-03-13 10:00,7.50,2,,,1\n2024-03-14 11:00,3.20,,3,,\n2024-03-15 11:00,3.20,,,1,\n")
                                .described())
                .containsExactly(
                        "tea 2024-03-13T10:00:00Z 2 0",
                        "figs 2024-03-13T10:00:00Z 1 0",
                        "jam 2024-03-14T11:00:00Z 3 0",
                        "soap 2024-03-15T11:00:00Z 1 0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "nan", "NA", "NaN", "None", "NULL"})
    void paddedRowsUnderAnyHeader(String pad) throws IOException {
        Function<List<String>, String> padded =
                basket -> String.join(",", basket) + ("," + pad).repeat(4 - basket.size());
        for (String header : List.of("", "0,1,2,3\n", "V1,V2,V3,V4\n", "Item 1,Item 2,Item 3,Item 4\n")) {
            assertRead(ALL, till -> till.rows(header, (number, basket) -> padded.apply(basket)));
            assertRead(
                    ALL,
                    till -> till.rows(
                            header.isEmpty() ? "" : "," + header,
                            (number, basket) -> number + "," + padded.apply(basket)));
        }
    }

    @Test
    void whatLeadsABasketIsNoProduct() throws IOException {
        assertRead(ALL, till -> till.rows("", (number, basket) -> (number + 1) + "," + String.join(",", basket)));
        assertRead(
                ALL, till -> till.rows("", (number, basket) -> (9000 + 3 * number) + ";" + String.join(";", basket)));
        assertRead(
                ALL, till -> till.rows("", (number, basket) -> "T" + (number + 100) + "," + String.join(",", basket)));
        assertRead(NAMED, till -> till.rows("", (number, basket) -> "2024-03-13," + String.join(",", basket)));
        assertRead(
                NAMED,
                till -> till.rows(
                        "Item(s),Item 1,Item 2,Item 3,Item 4\n",
                        (number, basket) -> basket.size() + "," + String.join(",", basket)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"# Exported: 2025-03-07\n# Till 2\n", "Weekly report,,,\n,,,\n", "```csv\n"})
    void aTitleAboveBasketsIsNoBasket(String title) throws IOException {
        String end = title.startsWith("`") ? "```\n" : "";
        assertRead(ALL, till -> till.rows(title, (number, basket) -> String.join(",", basket)) + end);
        assertRead(
                NAMED,
                till -> till.rows(
                                title,
                                (number, basket) -> (number == 4 ? "#REF!" : number) + "," + String.join(",", basket))
                        + end);
        assertRead(
                NAMED,
                till -> till.rows(
                                title + String.join(",", till.products()) + "\n",
                                (number, basket) -> till.products().stream()
                                        .map(product -> basket.contains(product) ? "1" : "0")
                                        .collect(Collectors.joining(",")))
                        + end);
    }

    @Test
    void aFirstProductThatIsANumberStaysAProduct() throws IOException {
        assertRead(ALL.subList(2, 4), till -> till.rows("", (number, basket) -> String.join(" ", basket)));
    }

    @Test
    void jsonListsAndNestedItems() throws IOException {
        assertRead(
                ALL,
                till -> till.rows(
                                "[", (number, basket) -> (number > 0 ? "," : "") + list(basket, "[", "\"%\"", ",", "]"))
                        + "]");
        assertRead(
                ALL.subList(2, 4),
                till -> till.rows(
                                "[\n", (number, basket) -> (number > 0 ? "," : "") + list(basket, "[", "%", ", ", "]"))
                        + "]");
        assertRead(ALL, till -> till.rows("", (number, basket) -> list(basket, "[", "\"%\"", ",", "]")));
        assertRead(
                ALL,
                till -> till.rows(
                        "",
                        (number, basket) -> "{\"ecommerce\":{\"transaction_id\":\"T" + number + "\","
                                + list(basket, "\"items\":[", "{\"item_id\":\"%\"}", ",", "]}}")));
        assertRead(
                ALL,
                till -> till.rows(
                                "{\"orders\":[",
                                (number, basket) -> (number > 0 ? "," : "") + "{\"order_number\":" + number
                                        + list(basket, ",\"line_items\":[", "{\"sku\":\"%\"}", ",", "]}"))
                        + "]}");
        assertRead(
                ALL,
                till -> till.rows(
                        "",
                        (number, basket) -> "{\"id\":" + number + list(basket, ",\"items\":[", "\"%\"", ",", "]}")));
        assertRead(
                ALL,
                till -> till.rows(
                        "order_id,items\n",
                        (number, basket) ->
                                number + "," + quoted(list(basket, "[", "{\"sku\": \"%\", \"qty\": 1}", ", ", "]"))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"%=#", "%:#", "# x %", "% x#", "% (#)"})
    void itemsWithTheirCounts(String form) throws IOException {
        Till till = NAMED.get(0);
        Function<List<String>, String> counted = basket -> basket.stream()
                .map(product -> form.replace("%", product).replace("#", Integer.toString(basket.size())))
                .collect(Collectors.joining(", "));

        for (String text : List.of(
                till.rows("", (number, basket) -> counted.apply(basket)),
                till.rows("order,items\n", (number, basket) -> number + "," + quoted(counted.apply(basket))))) {
            Reading reading = read(text);
            assertThat(reading.contents()).isEqualTo(till.contents());
            assertThat(reading.sales.stream()
                            .mapToLong(SaleLine::getQuantityMicros)
                            .sum())
                    .isEqualTo(till.baskets().stream()
                            .mapToLong(basket -> Micros.ONE * basket.size() * basket.size())
                            .sum());
        }
    }

    @Test
    void backslashesAreEscapesOnlyWhereThatMendsALine() throws IOException {
        assertThat(read("order,item,qty\n1,\"4\\\" nail, steel\",1\n1,\"tea\",1\n")
                        .contents())
                .containsExactly("4\" nail, steel+tea");
        assertThat(read("order,item,qty\n1,\"a\\\",1\n1,tea,1\n").contents()).containsExactly("a\\+tea");
        Path late = write("late.csv", "order,item,qty\n" + "1,tea,1\n".repeat(150_000) + "2,\"4\\\" nail, steel\",1\n");
        assertThat(new Reading(Reading.DETECT, ReadingHistory.NONE, List.of(), 1 << 20, late).plan.products())
                .containsOnlyKeys("tea", "4\" nail, steel");
    }

    @ParameterizedTest
    @ValueSource(strings = {"order_id", "id"})
    void ordersAndLinesInTwoFiles(String id) throws IOException {
        Till till = NAMED.get(0);
        Path orders = write(
                "orders.csv",
                till.lines(id + ",date,status,total", "{basket},{date},paid,99") + "7,2024-03-13,cancelled,1\n");
        Path lines = write(
                "lines.csv",
                till.lines("order_id,product,qty,price", "{basket},{product},{quantity},{price}")
                        + "7,void,1,1\n8,orphan,1,1\n");

        Reading reading = Reading.of(lines, orders);

        assertThat(reading.described()).isEqualTo(till.described());
        assertThat(reading.asides).containsEntry(Aside.CANCELLED, 1L);
        assertThat(reading.rejected)
                .singleElement()
                .satisfies(line -> assertThat(line.getReason()).contains("'8' is not in orders.csv"));
    }
}
