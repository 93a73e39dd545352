package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the reader has made of an export holds through the jobs, the savepoint and the results. */
class ExportsTest {
    @TempDir
    Path folder;

    private Path write(String name, String header, Stream<String> lines) throws IOException {
        return Files.write(
                folder.resolve(name), Stream.concat(Stream.of(header), lines).toList());
    }

    @Test
    void oneStoresResultsAreThoseOfItsOwnReceiptsAndItsSavepointRemembers() throws IOException {
        TestShop shop = new TestShop(3, 4, 60, 15, 1);
        List<TestShop.Line> others = new TestShop(4, 4, 60, 15, 1).linesByTime();
        Path file = write(
                "in.csv",
                "basket_id,product_id,timestamp,quantity,price,name,store,status",
                Stream.of(
                                shop.linesByTime().stream().map(line -> line.csv() + ",Bonn,paid"),
                                others.stream().map(line -> line.csv() + ",Ulm,paid"),
                                others.stream().limit(9).map(line -> line.csv() + ",Bonn,void"))
                        .flatMap(lines -> lines));
        Outputs out = new Outputs(folder.resolve("out"));

        Cli result = Cli.succeed(
                "run", file, "--out", out.folder(), "--where", "store=Bonn", "--min-baskets=4", "--steps=related");

        out.assertCountsAndRho(shop, 4);
        assertThat(result.err()).contains("Rule cancelled: 9 rows are left out");
        assertThat(out.books(file.toString()))
                .containsEntry("not_chosen", (long) others.size())
                .containsEntry("cancelled", 9L);
        assertThat(Cli.refuse("stream", file, "--from-savepoint", out.folder(), "--out", folder.resolve("next")))
                .contains("--where 'store=Bonn'");
    }

    @Test
    void aLineTotalStaysOneAfterASavepointAndTheCatalogGoesByTheIdsSold() throws IOException {
        String header = "order,item_id,date,qty,price";
        Path first = write(
                "first.csv",
                header,
                IntStream.range(0, 60)
                        .mapToObj(line -> line / 2 + "," + (100 + line % 5) + ",2024-03-13," + (1 + line % 2) + ","
                                + 3 * (1 + line % 2)));
        Path catalog = write(
                "menu.csv",
                "menu_no,item_name",
                IntStream.range(0, 5).mapToObj(item -> (100 + item) + ",Dish " + item));
        Outputs out = new Outputs(folder.resolve("out"));

        Cli result = Cli.succeed("run", first, "--catalog", catalog, "--out", out.folder(), "--steps=related");
        Cli next = Cli.succeed(
                "stream",
                write("next.csv", header, Stream.of("99,100,2024-03-14,4,12")),
                "--from-savepoint",
                out.folder(),
                "--out",
                folder.resolve("next"));

        assertThat(out.table("products.csv"))
                .extracting(row -> row.getField("name"))
                .contains("Dish 0", "Dish 4");
        assertThat(result.err()).containsOnlyOnce("identified by its column 'menu_no'");
        assertThat(next.err()).contains("line_total (price)");
    }

    @Test
    void anElasticityFromTwoDaysIsMarkedAndKeptOutOfTheMedian() throws IOException {
        // At half the price, oak sells eight times as much on two days, and elm twice as much on eight.
        Path file = write(
                "in.csv",
                "order,item,date,qty,price",
                IntStream.range(0, 40).boxed().flatMap(day -> {
                    String sale = day + ",%s," + LocalDate.of(2024, 3, 1).plusDays(day) + ",%s";
                    return Stream.of(
                            sale.formatted("oak", day == 3 || day == 21 ? "80,1" : "10,2"),
                            sale.formatted("elm", day % 5 == 0 ? "20,1" : "10,2"),
                            sale.formatted("ash", (900 + day % 7) + ",5"));
                }));
        Outputs out = new Outputs(folder.resolve("out"));

        Cli.succeed("run", file, "--out", out.folder(), "--lambda=0.0001", "--steps=elasticities,report");

        assertThat(out.table("elasticities.csv"))
                .filteredOn(row -> row.getField("product_id").equals(row.getField("price_of")))
                .extracting(row -> row.getField("product_id") + " " + row.getField("days_at_other_price") + " "
                        + row.getField("thin"))
                .containsExactly("elm 8 false", "oak 2 true");
        assertThat(out.summary().at("/elasticities/median_own_price").asDouble())
                .isCloseTo(-1, within(0.01));
        assertThat(out.folder().resolve("report.html")).content().contains("and not from the paper's regression");
    }
}
