package dev.basketrho.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.Micros;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.LayoutOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Columns that are chosen by what they hold. */
@Tag("long")
class ContentTest extends InputTest {
    private static final List<Till> TILLS = List.of(Till.of(10, Till.WORDS), Till.of(300, Till.WORDS));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        order,date,item,qty,price                       | {price}
        order,date,item,qty,price                       | {total}
        order,date,item,qty,unit_price                  | {total}
        order,date,item,qty,total                       | {price}
        order,date,item,qty,total                       | {total}
        order,date,item,qty,amount                      | {total}
        order,date,item,amount,price                    | {price}
        order,date,item,qty,total,Item Cost             | {basket}.50,{price}
        order,date,item,qty,price,line_total            | {basket}.50,{total}
        order,date,item,qty,Price (Gross),Price (Net)   | 99,{price}
        order,date,Item Name,qty,price,Item #           | {price},{place}
        order,date,Description,qty,price,Item           | {price},{place}0
        """)
    void productsAndUnitPricesAreFound(String header, String rest) throws IOException {
        for (Till till : TILLS) {
            assertThat(read(till.lines(header, "{basket},{date},{product},{quantity}," + rest))
                            .described())
                    .isEqualTo(till.described());
        }
    }

    @Test
    void anOrdersTotalIsNoPriceAndOnePriceForAllIs() throws IOException {
        for (Till till : TILLS) {
            assertThat(read(till.lines("order,date,item,total", "{basket},{date},{product},{basket}.50")).sales)
                    .isNotEmpty()
                    .allMatch(line -> line.getPriceMicros() == 0);
            assertThat(read(till.lines("order,date,item,price", "{basket},{date},{product},1.00")).sales)
                    .isNotEmpty()
                    .allMatch(line -> line.getPriceMicros() == Micros.ONE);
        }
    }

    @Test
    void aVolumeDiscountStaysAUnitPrice() throws IOException {
        Reading reading = read(TILLS.get(1)
                .lines(
                        "order,date,item,qty,price",
                        sale -> "{basket},{date},{product},{quantity}," + (10 - sale.quantity())));

        assertThat(reading.sales)
                .isNotEmpty()
                .allMatch(line -> line.getPriceMicros() + line.getQuantityMicros() == 10 * Micros.ONE);
    }

    @Test
    void anOptionIsNeverOverruled() throws IOException {
        Path file = write(
                "in.csv",
                TILLS.get(0).lines("order,date,item,qty,price", "{basket},{date},{product},{quantity},{total}"));

        assertThat(Reading.of(
                                Reading.with(
                                        new LayoutOptions(null, null, Map.of(Column.PRICE, List.of("price")), false)),
                                file)
                        .sales)
                .extracting(SaleLine::getPriceMicros)
                .isEqualTo(TILLS.get(0).sales().stream()
                        .map(sale -> sale.total().movePointRight(6).longValue())
                        .toList());
    }

    @Test
    void aPositionWithNoOtherProductIsRefused() {
        assertRefused(
                () -> read(TILLS.get(1).lines("order,item,what", "{basket},{place},{product}")),
                "numbers the lines",
                "--product-column");
    }

    @ParameterizedTest
    @ValueSource(strings = {"store_id", "Till", "customer_id", "Filiale", "门店"})
    void aNumberThatRestartsTakesItsPlaceAlong(String place) throws IOException {
        for (Till till : TILLS) {
            Function<Till.Sale, String> id = sale -> sale.basket() % 3 + "," + sale.basket() / 3;
            assertThat(read(till.lines(place + ",receipt,item", id.andThen(both -> both + ",{product}")))
                            .contents())
                    .isEqualTo(till.contents());
            assertThat(read(till.lines(
                                    place + ",receipt,item,date,time",
                                    id.andThen(both -> both + ",{product},{date},{time}")))
                            .contents())
                    .isEqualTo(till.contents());
        }
    }

    @Test
    void oneOrderFromTwoStoresStaysOneBasket() throws IOException {
        Till till = TILLS.get(1);

        assertThat(read(till.lines("order,store,item,date,time", "{basket},{code},{product},{date},{time}"))
                        .contents())
                .isEqualTo(till.contents());
    }

    @Test
    void anIdOnlyOnTheFirstLineIsFilledDown() throws IOException {
        for (Till till : TILLS) {
            assertThat(read(till.lines(
                                    "order,date,item,qty,price",
                                    sale -> (sale.place() == 0 ? "{basket},{date}" : ",")
                                            + ",{product},{quantity},{price}"))
                            .described())
                    .isEqualTo(till.described());
        }
    }

    @ParameterizedTest
    @CsvSource({"Data,45364", "Data,13/03/2024", "day,2024-03-13", "date,20240313.0"})
    void aDateIsFoundUnderAVagueNameAndAsASpreadsheetSavesIt(String name, String date) throws IOException {
        assertThat(read("order,item," + name + "\n1,tea," + date + "\n").described())
                .containsExactly("tea 2024-03-13T00:00:00Z 1 0");
    }

    @Test
    void numberedDaysAreDays() throws IOException {
        Reading reading = read(TILLS.get(1)
                .lines(
                        "basket_id,day,product_id,trans_time",
                        sale -> "{basket}," + (1 + sale.basket()) + ",{product},1631"));

        assertThat(reading.plan.latestSale() - reading.plan.earliestSale())
                .isEqualTo(Duration.ofDays(299).toMillis());
    }

    @Test
    void aLaterFileThatIsTooSmallToShowItIsReadLikeTheFirst() throws IOException {
        Reading first =
                read(TILLS.get(1).lines("order,date,item,qty,price", "{basket},{date},{product},{quantity},{total}"));
        Path later = write("later.csv", "order,date,item,qty,price\n9,2025-01-01,soap,4,10\n");

        assertThat(new Reading(Reading.DETECT, first.plan.history(), List.of(), 48, later).described())
                .containsExactly("soap 2025-01-01T00:00:00Z 4 2.5");
    }

    @Test
    void productsWithOneHashAreCountedApart() throws IOException {
        assertThat(read("order,item\n1,Aa\n1,BB\n2,22607\n2,16046\n").plan.products())
                .hasSize(4);
    }
}
