package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests the workbook on a shop whose yoghurt buyers keep to a brand and respond to its price, and whose tea has one fixed price. */
class WorkbookTest {
    private static final int YOGHURTS = 12;
    private static final List<String> TEAS = List.of("007", "1E5", "-5");
    private static final Map<String, Double> REVENUE = new HashMap<>();

    @TempDir
    static Path folder;

    private static Path result;
    private static Map<String, List<Line>> shop;

    /** A sheet's row, with its numbers as doubles and its texts as strings. */
    private record Line(Map<String, Object> cells) {
        String text(String column) {
            return (String) cells.getOrDefault(column, "");
        }

        double number(String column) {
            return (Double) cells.getOrDefault(column, Double.NaN);
        }
    }

    @BeforeAll
    static void analyse() throws IOException {
        List<String> catalog = new ArrayList<>(List.of(
                "product_id,name,category,subcategory,brand,cost",
                "milk,Milk,Dairy,Milk,,0.5",
                "jam,Jam,Pantry,Jam,,"));
        for (int n = 0; n < YOGHURTS; n++) {
            catalog.add("y" + n + ",Pot " + (char) ('a' + n) + ",Dairy,Yoghurt,Brand " + n % 3 + ",1");
        }
        TEAS.forEach(id -> catalog.add(id + ",=1+1,Drinks,Tea,,"));
        result = folder.resolve("result");
        Cli.succeed(
                "run",
                Files.write(folder.resolve("in.csv"), receipts()),
                "--catalog",
                Files.write(folder.resolve("catalog.csv"), catalog),
                "--out",
                result,
                "--lambda=0.1",
                "--steps=related,elasticities");
        shop = export(result, "shop.xlsx");
    }

    private static List<String> receipts() {
        Random random = new Random(5);
        List<String> lines = new ArrayList<>(List.of("basket_id,customer_id,timestamp,product_id,quantity,price"));
        for (int day = 0; day < 140; day++) {
            double[] prices = random.ints(YOGHURTS, 0, 4)
                    .mapToDouble(draw -> draw == 0 ? 1.5 : 2)
                    .toArray();
            for (int visit = 0; visit < 60; visit++) {
                int customer = random.nextInt(600);
                String start = day + "-" + visit + ",c" + customer + ","
                        + LocalDate.of(2024, 1, 1).plusDays(day) + "T12:00:00Z,";
                Map<String, Double> basket = new LinkedHashMap<>();
                int yoghurt = 3 * random.nextInt(YOGHURTS / 3) + customer % 3;
                if (visit % 3 == 0) {
                    basket.put(TEAS.get(random.nextInt(TEAS.size())), 3.0);
                    basket.put("milk", 1.0);
                } else if (prices[yoghurt] < 2 || random.nextBoolean()) {
                    basket.put("y" + yoghurt, prices[yoghurt]);
                    basket.put(random.nextInt(5) == 0 ? "milk" : "jam", 1.0);
                }
                basket.forEach((id, price) -> {
                    lines.add(start + id + ",1," + price);
                    REVENUE.merge(id, price, Double::sum);
                });
            }
        }
        return lines;
    }

    private static Map<String, List<Line>> export(Path from, String name, String... options) throws IOException {
        Cli.succeed("export", "--from", from, "--for=xlsx", "--out", folder.resolve(name), List.of(options));
        Map<String, List<Line>> sheets = new LinkedHashMap<>();
        try (ReadableWorkbook workbook =
                new ReadableWorkbook(folder.resolve(name).toFile())) {
            for (Sheet sheet : workbook.getSheets().toList()) {
                List<Row> rows = sheet.read();
                sheets.put(
                        sheet.getName(),
                        rows.stream()
                                .skip(1)
                                .map(row -> lineOf(row, rows.get(0)))
                                .toList());
            }
        }
        return sheets;
    }

    private static Line lineOf(Row row, Row header) {
        Map<String, Object> cells = new HashMap<>();
        for (Cell cell : row) {
            if (cell != null && cell.getValue() != null) {
                cells.put(
                        header.getCellText(cell.getColumnIndex()),
                        cell.getType() == CellType.NUMBER
                                ? (Object) cell.asNumber().doubleValue()
                                : cell.asString());
            }
        }
        return new Line(cells);
    }

    private static List<Line> rowsOf(String sheet, String subcategory) {
        return shop.get(sheet).stream()
                .filter(line -> line.text("Subcategory").equals(subcategory))
                .toList();
    }

    @Test
    void theProductsHaveTheReceiptsRevenueAndKeepTheirIdsAndNames() {
        assertThat(shop.get("Products"))
                .hasSize(REVENUE.size())
                .allSatisfy(line -> assertThat(line.number("Revenue"))
                        .isCloseTo(REVENUE.get(line.text("Product id")), within(0.01)));
        assertThat(rowsOf("Products", "Tea"))
                .allMatch(line -> line.text("Name").equals("=1+1") && Double.isNaN(line.number("Margin")))
                .isSortedAccordingTo((a, b) -> Double.compare(b.number("Revenue"), a.number("Revenue")))
                .last()
                .satisfies(line -> assertThat(line.number("Cumulative share")).isCloseTo(1, within(1e-9)));
        assertThat(shop.get("About")).anyMatch(line -> line.text("Explanation").contains("which are 13 of 17"));
    }

    @Test
    void theCutsAndTheirCostAreThoseOfDelist() throws IOException {
        Cli.succeed("delist", "--from", result, "--shelf=yoghurt", "--cut=20%", "--out", folder.resolve("cuts.csv"));
        List<NamedCsvRecord> delisted = new Outputs(folder).table("cuts.csv");
        List<Line> cuts = rowsOf("Cuts", "Yoghurt");

        assertThat(cuts)
                .hasSize(2)
                .map(line -> line.text("Product id"))
                .isEqualTo(delisted.stream()
                        .filter(row -> row.getField("action").equals("cut"))
                        .map(row -> row.getField("product_id"))
                        .toList());
        Map.of("units", "Units change", "revenue", "Revenue change", "margin", "Margin change")
                .forEach((figure, column) -> {
                    double change = delisted.stream()
                            .filter(row -> !row.getField(figure).isEmpty())
                            .mapToDouble(row -> Double.parseDouble(row.getField(figure + "_after"))
                                    - Double.parseDouble(row.getField(figure)))
                            .sum();
                    assertThat(change).isNegative();
                    assertThat(cuts.stream()
                                    .mapToDouble(line -> line.number(column))
                                    .sum())
                            .isCloseTo(change, within(1e-3));
                    assertThat(rowsOf("Shelves", "Yoghurt").get(0).number(column + " by the cuts"))
                            .isCloseTo(change, within(1e-3));
                });
    }

    @Test
    void itShowsThePlantedBrandAndPriceEffectAndSaysWhereTheDataCannotTell() {
        assertThat(rowsOf("Chosen first", "Yoghurt").get(0).text("Attribute")).isEqualTo("brand");
        assertThat(rowsOf("Decision trees", "Yoghurt"))
                .filteredOn(line -> line.number("Depth") == 1)
                .map(line -> line.text("Branch") + " has " + line.number("Products"))
                .containsExactlyInAnyOrder("Brand 0 has 4.0", "Brand 1 has 4.0", "Brand 2 has 4.0");
        assertThat(rowsOf("Promotions", "Yoghurt"))
                .hasSize(YOGHURTS)
                .allSatisfy(line -> assertThat(line.number("Price elasticity"))
                        .isCloseTo(Math.log(2) / Math.log(0.75), within(0.8)))
                .allMatch(line -> line.number("Extra units a week") > 0);
        assertThat(Stream.concat(rowsOf("Chosen first", "Tea").stream(), rowsOf("Promotions", "Tea").stream()))
                .hasSize(1 + TEAS.size())
                .allSatisfy(line -> {
                    assertThat(line.text("Basis")).startsWith("The data cannot tell, because");
                    assertThat(line.cells).doesNotContainKeys("Strength", "Price elasticity", "Extra units a week");
                });
    }

    @Test
    void theLayoutIsThatOfTheTable() throws IOException {
        assertThat(shop.get("Layout"))
                .map(line -> (int) line.number("Position") + " " + (int) line.number("Block") + " "
                        + line.text("Product id"))
                .isEqualTo(new Outputs(result)
                        .table("layout.csv").stream()
                                .map(row -> row.getField("position") + " " + row.getField("block") + " "
                                        + row.getField("product_id"))
                                .toList());
    }

    @Test
    void aShelfsWorkbookHasTheSameRowsAsTheShops() throws IOException {
        Map<String, List<Line>> yoghurt = export(result, "yoghurt.xlsx", "--shelf=dairy > yoghurt");

        for (String sheet :
                List.of("Shelves", "Products", "Chosen first", "Decision trees", "Layout", "Cuts", "Promotions")) {
            assertThat(yoghurt.get(sheet)).as(sheet).isEqualTo(rowsOf(sheet, "Yoghurt"));
        }
        assertThat(yoghurt.get("Findings"))
                .isNotEmpty()
                .allMatch(line -> line.text("Shelves").contains("Dairy > Yoghurt"));
        assertThat(export(result, "dairy.xlsx", "--shelf=Dairy").get("Shelves"))
                .map(line -> line.text("Subcategory"))
                .containsExactly("Yoghurt", "Milk");
        assertThat(export(result, "jam.xlsx", "--shelf=Jam").get("Decision trees"))
                .singleElement()
                .matches(line -> line.text("Note").startsWith("The data cannot tell"));
    }

    @Test
    void anAnalysisOfOneSubcategoryNamesItEverywhere() throws IOException {
        Path narrowed = folder.resolve("narrowed");
        analyzeInto(narrowed, "--category=yoghurt", "--lambda=0.1");
        Outputs out = new Outputs(narrowed);

        assertThat(out.summary().at("/settings/category_matched").asText()).isEqualTo("Dairy > Yoghurt");
        assertThat(out.summary().at("/skipped/closest_product").asText()).contains("one subcategory");
        assertThat(out.table("demand.csv"))
                .hasSize(YOGHURTS)
                .allMatch(row -> row.getField("group").equals("Dairy > Yoghurt"));
        assertThat(narrowed.resolve("report.html")).content().contains("Dairy &gt; Yoghurt: 12 products");
        assertThat(out.table("shelf_links.csv"))
                .filteredOn(row -> row.getField("level").equals("subcategory"))
                .map(row -> row.getField("a") + " " + row.getField("b"))
                .containsExactly("Milk Yoghurt", "Yoghurt Tea", "Yoghurt Jam");
        assertThat(export(narrowed, "narrowed.xlsx").get("About").get(0).text("Explanation"))
                .contains("Dairy > Yoghurt", "12 products");
    }

    /** Every customer who has bought two of the products, as they are then counted, has switched. */
    @Test
    void aVirtualProductHasItsMembersSwitchesAndTheirBrand() throws IOException {
        Path joined = folder.resolve("joined");
        analyzeInto(
                joined,
                "--steps=related",
                "--virtual=one=y0+y3",
                "--virtual=two=y6+y9",
                "--category=Dairy",
                "--virtual=pot=007+1E5");
        Outputs out = new Outputs(joined);
        Map<String, Set<String>> bought = new HashMap<>();
        Map<String, String> virtual = Map.of("y0", "one", "y3", "one", "y6", "two", "y9", "two");
        Files.readAllLines(folder.resolve("in.csv")).stream()
                .map(line -> line.split(",", -1))
                .filter(cells -> cells[3].startsWith("y"))
                .forEach(cells -> bought.computeIfAbsent(cells[1], first -> new HashSet<>())
                        .add(virtual.getOrDefault(cells[3], cells[3])));

        assertThat(out.table("choices.csv"))
                .filteredOn(row -> row.getField("attribute").equals("brand"))
                .map(row -> Long.valueOf(row.getField("observations")))
                .containsExactly(
                        bought.values().stream().filter(own -> own.size() > 1).count());
        assertThat(out.table("layout.csv"))
                .filteredOn(row -> row.getField("block_name").equals("Brand 0"))
                .map(row -> row.getField("product_id"))
                .containsExactlyInAnyOrder("one", "two");
        assertThat(out.table("choices.csv"))
                .allMatch(row -> row.getField("category").equals("Dairy"));
    }

    @Test
    void aWrongRequestIsRefusedWithItsRemedyAndWritesNothing() throws IOException {
        Path taken = Files.writeString(folder.resolve("taken.xlsx"), "mine");
        List<Object> toFile = List.of("export", "--for=xlsx", "--out", folder.resolve("none.xlsx"));

        assertThat(Cli.refuse("export", "--for=xlsx", "--from", result))
                .contains("standard output", "--out review.xlsx");
        assertThat(Cli.refuse("export", "--for=xlsx", "--from", result, "--out", taken))
                .contains("--overwrite");
        assertThat(Cli.refuse("export", "--for=rules", "--from", result, "--shelf=Tea"))
                .contains("only for --for xlsx");
        assertThat(Cli.refuse(toFile, "--from", result, "--shelf=yogurt")).contains("such as 'Dairy > Yoghurt'");
        assertThat(Cli.refuse(toFile, "--from=../result/src/test/resources/released/0.2.0"))
                .contains("earlier releases", "`basketrho analyze`");
        assertThat(taken).hasContent("mine");
        assertThat(folder.resolve("none.xlsx")).doesNotExist();
    }

    private static void analyzeInto(Path out, String... options) {
        Cli.succeed(
                "analyze",
                "--savepoint",
                result,
                "--catalog",
                folder.resolve("catalog.csv"),
                "--out",
                out,
                List.of(options));
    }
}
