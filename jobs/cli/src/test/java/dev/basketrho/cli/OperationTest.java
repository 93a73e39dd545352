package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.run.folder.RunFingerprint;
import dev.basketrho.stream.state.SavepointInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an engineer relies on from one run to the next: settings, notes, and the books. */
class OperationTest {
    private static final TestShop SHOP = new TestShop(31, 3, 40, 12);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            state.backend.type=forst                     | packed or hashmap or rocksdb
            state.backend=rockdb                         | packed or hashmap or rocksdb
            execution.checkpointing.interval=often       | a duration like 30s
            execution.checkpointing.timeout=1ms          | at least 10ms
            execution.checkpointing.incremental=yes      | true or false
            restart-strategy.type=always                 | fixed-delay
            execution.runtime-mode=fast                  | STREAMING or BATCH
            taskmanager.memory.managed.size=lots         | a size like 512mb
            parallelism.default=two                      | a whole number
            basketrho.tiles.threads=0                    | a whole number from 1 to 120
            basketrho.tiles.heap-fraction=half           | not a number
            """)
    void aWrongFlinkSettingIsRefusedByNameBeforeAnyInputIsRead(String setting, String remedy) {
        assertThat(Cli.refuse("run", folder.resolve("absent.csv"), "--out", folder.resolve("out"), "-D" + setting))
                .contains(setting.substring(0, setting.indexOf('=')), remedy);
        assertThat(folder).isEmptyDirectory();
    }

    /** The note is as release 0.1.0 wrote it. */
    @Test
    void aRunThatTheFirstReleaseLeftUnfinishedIsResumed() throws IOException {
        Path file = TestShop.write(folder.resolve("in.csv"), SHOP.linesByTime());
        Path out = folder.resolve("out");
        List<Object> command = List.of(
                "stream",
                file,
                "--out",
                out,
                "--exclude=bag,post*",
                "--horizon=2d",
                "--price-column=price",
                "--basket-column=basket_id");
        String note = "[file://" + file + "] false AVRO null\n"
                + "StreamSettings[basketGap=PT6H, maxBasketSize=2000, timezone=UTC, exclude=[bag, post*],"
                + " retention=Retention[baskets=PT24H, sales=null], horizon=PT48H, window=PT1H,"
                + " eligibility=Eligibility[minBaskets=10, minUnitsMicros=0], topK=20, minChange=0.005, allPairs=false]\n"
                + "ReadOptions[file=FileOptions[encoding=null, sheet=null, prefix=--], layout=LayoutOptions[separator=null, shape=null,"
                + " columns={BASKET_ID=[basket_id], PRICE=[price]}, fillDown=false], zone=UTC, dateOrder=null, decimalComma=null, maxFuture=PT87600H]";
        Cli.succeed(command);
        Files.writeString(out.resolve(".basketrho/unfinished"), note);

        assertThat(RunFingerprint.settingsIn(note))
                .hasValue(SavepointInfo.read(out).settings());
        assertThat(Cli.refuse(command, "--top-k=3")).contains("other inputs or options");
        assertThat(Cli.succeed(command).err()).contains("Resuming");
    }

    @Test
    void theBooksOfEachFileBalanceAcrossRuns() throws IOException {
        Path lines = Files.writeString(folder.resolve("lines.csv"), """
                basket_id,product_id,quantity
                1,tea,1
                1,jam,2
                2,tea,-1
                2,bag,1
                3,tea,many
                ,,
                4,a,1
                4,b,1
                4,c,1
                4,d,1
                """);
        Path baskets = Files.writeString(
                folder.resolve("baskets.csv"), "tea,jam,bag\ntea,milk,jam\ntea\nbag\na,b,c,d\njam,milk\n");
        Path first = folder.resolve("first");
        Cli result = Cli.succeed(
                "run",
                lines,
                baskets,
                "--verbose",
                "--exclude=bag",
                "--max-basket-size=3",
                "--min-baskets=1",
                "--steps=related",
                "--out",
                first);

        assertThat(new Outputs(first).books(lines.toString()))
                .isEqualTo(Map.of(
                        "taken", 10L, "counted", 2L, "returned", 1L, "excluded", 1L, "rejected", 5L, "skipped", 1L));
        assertThat(new Outputs(first).books(baskets.toString()))
                .isEqualTo(Map.of("taken", 10L, "counted", 8L, "excluded", 1L, "rejected", 1L));
        assertThat(result.out()).contains(baskets + ": 10 taken, 8 counted, 1 excluded, 1 rejected; 0 unaccounted for");

        // These take the first basket over the limit, so its lines are counted no longer.
        Path more = Files.writeString(folder.resolve("more.csv"), "basket_id,product_id\n1,milk\n1,rice\n");
        Cli continued = Cli.succeed(
                "run",
                more,
                "--from-savepoint",
                first,
                "--steps=related",
                "--parallelism=3",
                "--out",
                folder.resolve("second"));
        long earlierLines = new Outputs(first).summary().get("lines_read").asLong();
        assertThat(result.err()).doesNotContain("earlier runs");
        assertThat(continued.err()).contains("The savepoint has " + earlierLines + " lines from earlier runs.");
        Outputs second = new Outputs(folder.resolve("second"));
        assertThat(second.books(more.toString())).isEqualTo(Map.of("taken", 2L, "rejected", 2L));
        assertThat(second.books("earlier inputs"))
                .isEqualTo(Map.of(
                        "taken", 20L, "counted", 8L, "returned", 1L, "excluded", 2L, "rejected", 8L, "skipped", 1L));
    }
}
