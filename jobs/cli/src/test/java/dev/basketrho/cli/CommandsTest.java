package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.Total;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void badLinesAndOversizeBasketsAreRejectedAndTheJobGoesOn() throws IOException {
        Path input =
                write("in.csv", "basket_id,product_id,quantity\n1,a,1\n1,b,many\n2,a,1\n2,b,1\n3,c,-1\n2,c,1\n1,c,1\n");
        Path out = folder.resolve("out");

        Cli result = Cli.succeed("run", input, "--out", out, "--format=jsonl", "--max-basket-size=2");

        assertThat(new Outputs(out).records("rejected"))
                .allMatch(record -> record.get("source").asText().equals(input.toString()))
                .extracting(
                        record -> record.get("position").asInt(),
                        record -> record.get("reason").asText().contains("--max-basket-size"))
                .containsExactly(tuple(3, false), tuple(4, true), tuple(5, true), tuple(7, true));
        assertThat(result.out())
                .contains(
                        "7 read; left out: 1 returned, 4 rejected",
                        "Baskets   1 counted",
                        "Improve   Many lines were rejected")
                .doesNotContain("unaccounted", "summary.json");
        assertThat(result.err()).contains("There is no rho: at least 3 products are needed");
    }

    @Test
    void anExportIsInspectedAndThenRunWithoutItsPostage() throws IOException {
        Path input = write(
                "export.txt",
                "Member;Date;Article;Total\n7;13/2/25;tea;1,50\n7;13/2/25;POSTAGE;4\n7;14/2/25;jam;2\n7;14/2/25;tea;2\n");
        Path out = folder.resolve("out");
        assertThat(Cli.refuse("inspect", input)).contains("--basket-column");

        Cli inspected = Cli.succeed("inspect", input, "--basket-column=Member,Date");
        Cli ran = Cli.succeed(
                "run",
                input,
                "--basket-column=Member,Date",
                "--exclude=POSTAGE",
                "--out",
                out,
                "--catalog",
                write("c.csv", "sku,name\nT1,Tea\n"));

        assertThat(inspected.out())
                .contains(
                        "text in UTF-8, separated by semicolons, dates day first, decimal commas",
                        "2025-02-13T00:00:00Z  1         1.5");
        assertThat(inspected.err()).contains("'POSTAGE'", "--exclude");
        assertThat(ran.out()).contains("4 read; left out: 1 excluded", "Baskets   2 counted", "Products  2 sold");
        assertThat(ran.err()).contains("match none of the 2 products");
        assertThat(Cli.refuse(
                        "stream", input, "--from-savepoint", out, "--exclude=jam", "--out", folder.resolve("next")))
                .contains("--exclude [POSTAGE], not [jam]");
    }

    @Test
    void dataWithNoPairsSaysSoAndLeavesItsSavepoint() throws IOException {
        Path out = folder.resolve("out");

        Cli result = Cli.succeed(
                "stream", write("in.csv", "basket_id,product_id\n1,a\n2,b\n3,c\n"), "--out", out, "--min-baskets=1");

        assertThat(result.err()).contains("nearly every basket holds a single product");
        assertThat(SavepointInfo.read(out.resolve("savepoint")).total(Total.PRODUCTS_ELIGIBLE))
                .isEqualTo(3);
    }

    @Test
    void usersTextStaysTextAndCanStillBeLookedUp() throws IOException {
        Path input = write("in.csv", "basket_id,product_id\n1,-5\n1,=1+1\n2,-5\n2,c\n3,c\n3,d\n4,c\n4,=1+1\n4,-5\n");
        Path catalog = write(
                "names.csv", "product_id,name\n-5,=SUM(A1)\nc,\"Crème \"\"X\"\"\n\u001B[2Jbrûlée\"\nd,Crème fraîche\n");
        Path out = folder.resolve("out");
        Cli.succeed("run", input, "--out", out, "--catalog", catalog, "--min-baskets=1");

        assertThat(new Outputs(out).table("products.csv"))
                .extracting(row -> row.getField("product_id"), row -> row.getField("name"))
                .contains(tuple("-5", "'=SUM(A1)"), tuple("'=1+1", ""), tuple("c", "Crème \"X\"\n\u001B[2Jbrûlée"));
        assertThat(Cli.succeed("related", "=1+1", "--from", out).out())
                .contains("=SUM(A1) (-5)", "both are bought with")
                .doesNotContain("\u001B");
        assertThat(Cli.succeed("related", "FRAICHE", "creme", "--from", out).out())
                .startsWith("Crème fraîche (d)");
        assertThat(Cli.refuse("related", "crème", "--from", out)).contains("fits 2 products");
        assertThat(Cli.refuse("related", "soap", "--from", out)).contains("'soap'", "products.csv");
    }

    @Test
    void aFinishedRunIsReplacedOnlyOnRequestAndNeverAUsersFile() throws IOException {
        Path input = TestShop.write(folder.resolve("in.csv"), new TestShop(1, 1, 40, 8).linesByTime());
        Path out = folder.resolve("out");
        Cli.succeed("run", input, "--out", out, "--all-pairs");
        Path notes = Files.writeString(out.resolve("updates/notes.txt"), "mine");

        assertThat(Cli.refuse("run", input, "--out", out)).contains("--overwrite");
        Cli.succeed("run", input, "--out", out, "--overwrite", "--format=jsonl");

        assertThat(notes).hasContent("mine");
        assertThat(out.resolve("rho.csv")).doesNotExist();
        assertThat(new Outputs(out).parts("related"))
                .isNotEmpty()
                .allMatch(part -> part.toString().endsWith(".jsonl"));
        Path users = write("products.csv", "mine");
        assertThat(Cli.refuse("run", input, "--out", folder, "--overwrite"))
                .contains("products.csv has a name that the output needs");
        assertThat(users).hasContent("mine");
    }

    @Test
    void aConfigFileHoldsOptionsAndTheCommandLineWins() throws IOException {
        Path input = TestShop.write(folder.resolve("in.csv"), new TestShop(1, 1, 40, 8).linesByTime());
        Path out = folder.resolve("out");
        Path config = write(
                "c.yaml",
                "out: " + out
                        + "\ntop-k: 2\nmin_baskets: 3\nall-pairs: true\nsteps: [related]\nflink:\n  parallelism.default: 1\n");

        Cli.succeed("run", input, "--config", config, "--top-k=4");

        JsonNode settings = new Outputs(out).summary().get("settings");
        assertThat(List.of(
                        settings.get("top_k").asInt(),
                        settings.get("min_baskets").asInt()))
                .containsExactly(4, 3);
        assertThat(out.resolve("rho.csv")).exists();
        assertThat(new Outputs(out).parts("related")).hasSize(1);
        assertThat(Cli.refuse("run", input, "--config", write("bad.yaml", "top-j: 2\n")))
                .contains("bad.yaml", "--top-j");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            missing.csv | --window=1h       | missing.csv: there is no such file
            empty.csv   | --window=1h       | the input is empty
            columns.csv | --window=1h       | no product_id column
            in.csv      | --window=soon     | --window: 'soon' is not a duration
            in.csv      | --window=0s       | --window is 0s
            in.csv      | --top-k=0         | --top-k is 0
            in.csv      | --min-change=NaN  | --min-change is NaN
            in.csv      | --parallelism=121 | --parallelism is 121
            in.csv      | --timezone=Mars   | 'Mars' is not a time zone
            in.csv      | --windwo=1h       | --window
            """)
    void badUsageAndBadInputGetAPlainErrorAndLeaveNothing(String input, String option, String message)
            throws IOException {
        write("empty.csv", "");
        write("columns.csv", "basket_id,thing\n1,a\n");
        write("in.csv", "basket_id,product_id\n1,a\n");

        assertThat(Cli.refuse("run", folder.resolve(input), "--out", folder.resolve("out"), option))
                .contains(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void unitsPastTheirLimitEndTheRunWithTheProductsId() throws IOException {
        Path input = Files.write(
                folder.resolve("sand.csv"),
                IntStream.rangeClosed(0, 10_000)
                        .mapToObj(n -> n == 0
                                ? "basket_id,product_id,quantity"
                                : n + ",sand,999999999\n" + n + ",p" + n % 9 + ",1")
                        .toList());

        assertThat(Cli.refuse("stream", input, "--out", folder.resolve("sand"), "--window=all", "--parallelism=1"))
                .contains("The units of product 'sand'", "--exclude");
    }
}
