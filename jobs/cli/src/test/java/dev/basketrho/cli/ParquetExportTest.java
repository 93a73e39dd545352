package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.decide.range.CurrentRange;
import dev.basketrho.decide.review.Layout;
import dev.basketrho.present.layout.LayoutTable;
import dev.basketrho.result.SmallResult;
import dev.basketrho.result.folder.AnalysisFile;
import dev.basketrho.result.folder.StoragePath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads the exported files with DuckDB, which shares no code with their writer. */
class ParquetExportTest {
    private static final Path RELEASED = Path.of("../result/src/test/resources/released");
    private static Connection duckDb;

    @TempDir
    Path folder;

    private Path result;
    private Path out;

    @BeforeAll
    static void connect() throws SQLException {
        duckDb = DriverManager.getConnection("jdbc:duckdb:");
        try (Statement statement = duckDb.createStatement()) {
            statement.execute("SET autoinstall_known_extensions = false; SET TimeZone = 'UTC'");
        }
    }

    @AfterAll
    static void disconnect() throws SQLException {
        duckDb.close();
    }

    @BeforeEach
    void writeResult() throws IOException {
        result = SmallResult.writeTo(folder.resolve("result"));
        out = folder.resolve("tables");
    }

    @AfterEach
    void restoreTheBucket() {
        BucketFileSystem.STEPS_LEFT.set(Long.MAX_VALUE);
    }

    /** Returns each row with bars between its values. {@code @name} stands for an exported table. */
    private List<String> query(String sql) throws SQLException {
        List<String> rows = new ArrayList<>();
        try (Statement statement = duckDb.createStatement();
                ResultSet found = statement.executeQuery(
                        sql.replaceAll("@(\\w+)", "'@$1.parquet'").replace("'@", "'" + out + "/"))) {
            while (found.next()) {
                StringJoiner row = new StringJoiner("|");
                for (int column = 1; column <= found.getMetaData().getColumnCount(); column++) {
                    row.add(found.getString(column));
                }
                rows.add(row.toString());
            }
        }
        return rows;
    }

    private List<Object> export(Object from, Object... more) {
        return List.of("export", "--for=parquet", "--from", from, "--out", out, List.of(more));
    }

    private static List<String> tablesIn(Path place, String extension) throws IOException {
        try (Stream<Path> files = Files.list(place)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(extension))
                    .map(name -> name.replace(extension, ""))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void valuesHaveTheirTypesAndNoApostrophes() throws Exception {
        Cli.succeed(export(result));

        assertThat(query("SELECT column_name, column_type FROM (DESCRIBE FROM @products)"))
                .containsExactly(
                        "product_id|VARCHAR",
                        "name|VARCHAR",
                        "category|VARCHAR",
                        "subcategory|VARCHAR",
                        "baskets|BIGINT",
                        "units|DOUBLE",
                        "as_of|TIMESTAMP WITH TIME ZONE");
        assertThat(query("SELECT * REPLACE (as_of::VARCHAR AS as_of) FROM @products LIMIT 1"))
                .containsExactly("-5|" + SmallResult.FORMULA + "|Bakery|null|30|45.00003|2025-03-05 00:00:00+00");
        assertThat(query("SELECT product_id, rank + 1, score, baskets_both FROM @fallbacks"))
                .containsExactly("=new|2|1.5|null", "=new|2|1.5|null");
        assertThat(query("SELECT DISTINCT score FROM @recommendations WHERE kind = 'similar'"))
                .containsExactly("0.30000000000000004");
        assertThat(query("SELECT attribute, value FROM @product_attributes"))
                .containsExactly("=Size|-20 g", "brand|Leaf");
        assertThat(query("""
                SELECT epoch(window_end)::BIGINT, also[1], also[2], len(also), evidence.gained[1].share_after,
                  evidence.gained[1].examples[1].name, (window_end - evidence.recent_since)::VARCHAR, related_id FROM @alerts"""))
                .containsExactly(
                        "1741132800|a,\"b\"|=new|2|0.25|" + SmallResult.FORMULA + "|2 days|-5",
                        "1741132800|null|null|0|null|null|null|null");
    }

    /** DuckDB guesses each CSV column's type from its cells, so a number that is declared as text shows here. */
    @Test
    void everyTableIsExportedWithTheTypesOfItsCells() throws Exception {
        Files.delete(result.resolve("result.json"));
        Files.writeString(result.resolve("rho.csv"), "product_a,product_b,rho\ncoffee,tea,0.9\n");
        LayoutTable.write(Layout.of(new CurrentRange(SmallResult.create())), StoragePath.of(result));

        Cli.succeed(export(result));

        assertThat(tablesIn(out, ".parquet"))
                .as("SmallResult must have every table")
                .isEqualTo(tablesIn(result, ".csv"))
                .hasSameSizeAs(AnalysisFile.tables());
        for (String table : tablesIn(out, ".parquet")) {
            String csv = "read_csv('" + result.resolve(table + ".csv") + "', header = true, delim = ',')";
            assertThat(query("SELECT column_name FROM (DESCRIBE SELECT * EXCLUDE (as_of) FROM @" + table + ")"))
                    .isEqualTo(query("SELECT column_name FROM (DESCRIBE FROM " + csv + ")"));
            assertThat(query("SELECT count(as_of) FROM @" + table)).isEqualTo(query("SELECT count(*) FROM " + csv));
            assertThat(query("SELECT column_name FROM (DESCRIBE FROM " + csv + ") AS guessed JOIN (DESCRIBE FROM @"
                            + table
                            + ") AS typed USING (column_name) WHERE guessed.column_type NOT IN ('VARCHAR', typed.column_type)"
                            + " AND column_name NOT LIKE '%\\_id' ESCAPE '\\'"))
                    .as(table)
                    .isEmpty();
            assertThat(query("SELECT column_type FROM (DESCRIBE FROM @" + table + ") WHERE suffix(column_name, '_id')"))
                    .allMatch("VARCHAR"::equals);
        }
    }

    @Test
    void aRunOnReceiptsWithoutDatesGivesEveryPairUnderItsOwnIdsAndNoTime() throws Exception {
        TestShop shop = new TestShop(8, 3, 80, 12, 1);
        List<String> lines = new ArrayList<>(List.of("basket_id,product_id"));
        shop.linesByTime()
                .forEach(line -> lines.add(line.basket() + "," + line.product().replace("p", "00")));
        Path run = folder.resolve("run");
        Cli.succeed(
                "run",
                Files.write(folder.resolve("in.csv"), lines),
                List.of("--out", run, "--all-pairs", "--steps=related", "--min-baskets=4"));

        assertThat(Cli.succeed(export(run)).err()).contains("as_of is null", "no dates");

        Map<String, Map<String, Double>> rho = shop.before(Instant.MAX).rho(4, 0);
        assertThat(tablesIn(out, ".parquet")).isEqualTo(tablesIn(run, ".csv")).doesNotContain("tree");
        assertThat(query("FROM @rho")).hasSize(12 * 11 / 2).allSatisfy(row -> {
            String[] cells = row.replaceAll("(^|\\|)00", "$1p").split("\\|", -1);
            assertThat(Double.parseDouble(cells[2])).isCloseTo(rho.get(cells[0]).get(cells[1]), within(1e-12));
            assertThat(cells[3]).isEqualTo("null");
        });
    }

    @ParameterizedTest
    @CsvSource({"0.1.0, null, 0", "0.2.0, 2025-02-09 19:50:20+00, 222"})
    void anEarlierReleasesTablesGetTodaysColumns(String release, String asOf, String withBasis) throws Exception {
        Cli.succeed(export(RELEASED.resolve(release)));

        assertThat(tablesIn(out, ".parquet")).containsAll(tablesIn(RELEASED.resolve(release), ".csv"));
        assertThat(query("SELECT DISTINCT as_of::VARCHAR FROM @products")).containsExactly(asOf);
        assertThat(query("SELECT count(basis) FROM @recommendations")).containsExactly(withBasis);
        assertThat(query("SELECT product_id, baskets FROM @products LIMIT 1")).containsExactly("10001|298");
        assertThat(query("SELECT length(message) > 0, headline FROM @alerts")).containsExactly("true|null");
    }

    @Test
    void aSecondExportNeedsOverwriteAndLeavesOnlyItsOwnTablesAndTheUsersFiles() throws Exception {
        Cli.succeed(export(result));
        Files.writeString(out.resolve("mine.parquet"), "mine");

        assertThat(Cli.refuse(export(result))).contains("already holds an export", "--overwrite");

        Cli.succeed(export(RELEASED.resolve("0.1.0"), "--overwrite"));
        assertThat(tablesIn(out, ".parquet")).contains("mine").doesNotContain("virtual", "groups", "fallbacks");

        Files.writeString(out.resolve("groups.parquet"), "mine");
        assertThat(Cli.refuse(export(result, "--overwrite"))).contains("groups.parquet", "did not write it");
    }

    @Test
    void anIncompleteOrDamagedResultLeavesTheEarlierExport() throws Exception {
        Cli.succeed(export(RELEASED.resolve("0.2.0")));
        List<String> earlier = tablesIn(out, ".parquet");
        Path groups = result.resolve("groups.csv");
        String whole = Files.readString(groups);

        Files.writeString(groups, whole.substring(0, whole.indexOf("tea")));
        assertThat(Cli.refuse(export(result, "--overwrite"))).contains("groups.csv", "incomplete");

        Files.delete(groups);
        assertThat(Cli.refuse(export(result, "--overwrite"))).contains("groups.csv", "is missing");

        Files.writeString(groups, whole.replace("tea,2", "tea,x"));
        assertThat(Cli.refuse(export(result, "--overwrite"))).contains("groups.csv", "line 5 has 'x' as its group");

        assertThat(tablesIn(out, ".parquet")).isEqualTo(earlier);
        assertThat(query("SELECT count(*) FROM @products")).containsExactly("25");
        assertThat(out.resolve(".basketrho/staging")).doesNotExist();
    }

    @Test
    void theSameCommandFinishesAnExportToAStoreThatHasCrashedAtAnyStage() throws Exception {
        List<Object> command = List.of("export", "--for=parquet", "--overwrite", "--out", "bucket://x" + out);
        Cli.succeed(export(result));
        Cli.succeed(command, "--from", RELEASED.resolve("0.1.0"));
        List<String> expected = tablesIn(out, ".parquet");

        for (int steps : List.of(5, 19, 35)) {
            Cli.succeed(command, "--from", "bucket://x" + result);
            BucketFileSystem.STEPS_LEFT.set(steps);
            assertThat(Cli.run(command, "--from", RELEASED.resolve("0.1.0")).status())
                    .isNotZero();
            restoreTheBucket();

            Cli.succeed(command, "--from", RELEASED.resolve("0.1.0"));

            assertThat(tablesIn(out, ".parquet")).isEqualTo(expected);
            assertThat(query("SELECT count(*) FROM @products")).containsExactly("25");
        }
    }

    @Test
    void whatHasNoTablesIsRefusedWithTheRemedy() throws IOException {
        Path stream = Files.createDirectories(folder.resolve("stream/related")).getParent();

        assertThat(Cli.refuse(export(stream))).contains("basketrho analyze --savepoint '" + stream + "'");
        assertThat(Cli.refuse(export(folder.resolve("nothing")))).contains("no summary.json");
        assertThat(Cli.refuse(export("kafka://127.0.0.1:1/shop"))).contains("analyze", "Flink SQL");
        assertThat(Cli.refuse(export(result, "--catalog", "catalog.csv"))).contains("Leave out --catalog");
        assertThat(Cli.refuse("export", "--for=parquet", "--from", result)).contains("--out DIR");
        assertThat(out).doesNotExist();
    }
}
