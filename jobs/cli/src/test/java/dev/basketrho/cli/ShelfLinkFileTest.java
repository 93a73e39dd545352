package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.basketrho.core.NaiveRho;
import dev.basketrho.result.ShelfLink;
import dev.basketrho.result.ShelfName;
import dev.basketrho.result.folder.ResultReader;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares shelf_links.csv with figures that are counted from the baskets themselves. */
class ShelfLinkFileTest {
    private static final String CATALOG = """
            product_id,category,subcategory,brand,replaced_by
            milk,Dairy,Milk,Alp,
            old-milk,Stale,Stale,Stale,milk
            yoghurt,Dairy,Yoghurt,Alp,
            skyr,Dairy,Yoghurt,=Nord,
            formula,Baby,Milk,=Nord,
            kibble,Pets,,Rex,
            litter,Pets,Other,,
            rare,Garden,Seeds,Sow,
            mystery,,,Rex,
            bag,Service,Bags,Own,
            """;

    /** Each id's group at each level, as "category|subcategory" or the brand. The bag is excluded. */
    private static final Map<String, Map<String, String>> GROUPS = Map.of(
            "category",
            groups(
                    "milk Dairy|,old-milk Dairy|,yoghurt Dairy|,skyr Dairy|,formula Baby|,kibble Pets|,litter Pets|,rare Garden|"),
            "subcategory",
            groups("milk Dairy|Milk,old-milk Dairy|Milk,yoghurt Dairy|Yoghurt,skyr Dairy|Yoghurt,formula Baby|Milk,"
                    + "kibble Pets|,litter Pets|,rare Garden|Seeds"),
            "brand",
            groups("milk Alp,old-milk Alp,yoghurt Alp,skyr '=Nord,formula '=Nord,kibble Rex,mystery Rex,rare Sow"));

    private static final List<List<String>> BASKETS = new ArrayList<>();

    @TempDir
    static Path folder;

    private static Map<String, String> groups(String text) {
        Map<String, String> groups = new HashMap<>();
        for (String entry : text.split(",", -1)) {
            groups.put(entry.split(" ", 2)[0], entry.split(" ", 2)[1]);
        }
        return groups;
    }

    @BeforeAll
    static void analyse() throws IOException {
        Random random = new Random(3);
        List<String> ids =
                List.of("milk", "old-milk", "yoghurt", "skyr", "formula", "kibble", "litter", "mystery", "bag");
        List<String> lines = new ArrayList<>(List.of("basket_id,product_id"));
        for (int number = 0; number < 400; number++) {
            List<String> basket = new ArrayList<>(number % 50 == 0 ? List.of("rare") : List.of());
            ids.stream().filter(id -> random.nextInt(14) < id.length()).forEach(basket::add);
            BASKETS.add(basket);
            for (String id : basket) {
                lines.add("b" + number + "," + id);
            }
        }
        Path counted = folder.resolve("counted");
        Cli.succeed("stream", Files.write(folder.resolve("in.csv"), lines), "--out", counted, "--window=all");
        Path catalog = Files.writeString(folder.resolve("catalog.csv"), CATALOG);
        List<Object> analyze =
                List.of("analyze", "--savepoint", counted, "--catalog", catalog, "--exclude=bag", "--steps=related");
        Cli.succeed(analyze, "--out", folder.resolve("one"), "--parallelism=1");
        Cli.succeed(analyze, "--out", folder.resolve("three"), Cli.THREE_SHARES, "--virtual=kit=milk+kibble");
    }

    private static String groupIn(NamedCsvRecord row, String end) {
        return row.getField("level").equals("brand")
                ? row.getField(end)
                : row.getField("category_" + end) + "|" + row.getField("subcategory_" + end);
    }

    @ParameterizedTest
    @ValueSource(strings = {"category", "subcategory", "brand"})
    void theFiguresAreThoseOfTheBaskets(String level) throws IOException {
        NaiveRho summed = new NaiveRho();
        Map<String, Long> purchases = new HashMap<>();
        for (List<String> basket : BASKETS) {
            List<String> held = basket.stream()
                    .map(GROUPS.get(level)::get)
                    .filter(Objects::nonNull)
                    .toList();
            held.forEach(a -> {
                purchases.merge(a, 1L, Long::sum);
                held.stream().filter(b -> a.compareTo(b) < 0).forEach(b -> summed.add(Map.of(a, 1, b, 1), 1));
            });
        }
        double all = purchases.values().stream().mapToDouble(n -> n).sum();
        double own =
                purchases.values().stream().mapToDouble(n -> (double) n * n).sum();

        assertThat(new Outputs(folder.resolve("one")).table("shelf_links.csv"))
                .filteredOn(row -> row.getField("level").equals(level))
                .hasSize(purchases.size() * (purchases.size() - 1) / 2)
                .allSatisfy(row -> {
                    String a = groupIn(row, "a");
                    String b = groupIn(row, "b");
                    double expected =
                            (double) summed.totalCompany() * purchases.get(a) * purchases.get(b) / (all * all - own);
                    assertThat(Long.parseLong(row.getField("baskets_both"))).isEqualTo(summed.both(a, b));
                    assertThat(Double.parseDouble(row.getField("rho")))
                            .isCloseTo(summed.rho(1, 0).get(a).get(b), within(1e-12));
                    assertThat(Double.parseDouble(row.getField("expected"))).isCloseTo(expected, within(1e-9));
                    assertThat(Double.parseDouble(row.getField("lift")))
                            .isCloseTo((double) summed.both(a, b) / expected, within(1e-12));
                });
    }

    @Test
    void neitherTheParallelismNorAVirtualProductChangesThem() {
        assertThat(folder.resolve("three/shelf_links.csv"))
                .hasSameBinaryContentAs(folder.resolve("one/shelf_links.csv"));
    }

    @Test
    void aShelfHasItsPlainNameInTheTableAndItsWholeNameWhenReadBack() throws IOException {
        List<NamedCsvRecord> rows = new Outputs(folder.resolve("one")).table("shelf_links.csv");
        List<ShelfLink> read = new ResultReader(Place.of(folder.resolve("one")))
                .read(ResultReader.Section.SHELVES)
                .shelves()
                .links();

        assertThat(rows)
                .map(row -> row.getFields().subList(0, 3))
                .contains(List.of("subcategory", "Milk", "Milk"), List.of("subcategory", "Seeds", "Pets"));
        assertThat(read)
                .map(link -> List.of(link.level().title(), link.a(), link.b()))
                .contains(
                        List.of("subcategory", new ShelfName("Baby", "Milk"), new ShelfName("Dairy", "Milk")),
                        List.of("subcategory", new ShelfName("Garden", "Seeds"), new ShelfName("Pets", "")),
                        List.of("brand", new ShelfName("=Nord", ""), new ShelfName("Alp", "")));
        assertThat(read)
                .map(ShelfLink::lift)
                .isEqualTo(rows.stream()
                        .map(row -> Double.valueOf(row.getField("lift")))
                        .toList());
    }
}
