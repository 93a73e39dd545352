package dev.basketrho.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.serve.Browser;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The report of a real run, held against the files and commands of that run. */
class ReportTest {
    private static final String HOSTILE = "</script><img src=x onerror=alert(1)> \"{{data}}\" $1 <!--";

    @TempDir
    static Path folder;

    @RegisterExtension
    static final ReportBrowser page = new ReportBrowser();

    @BeforeAll
    static void start() throws IOException {
        if (!Browser.isInstalled()) {
            return;
        }
        Cli.succeed("simulate", "--out", folder, "--days=60", "--baskets-per-day=500");
        String quoted = '"' + HOSTILE.replace("\"", "\"\"") + '"';
        Path catalog = Files.writeString(
                folder.resolve("names.csv"),
                Files.readString(folder.resolve("catalog.csv"))
                        .replace("Kopra Volume shampoo 300 ml", quoted)
                        .replace(",Shampoo,", "," + quoted + ",")
                        .replaceFirst("(?m)^(10020,[^,]*),[^,]*,[^,]*", "$1,Pets,Cat food"));
        Cli.succeed(
                "run",
                folder.resolve("receipts.csv"),
                "--catalog",
                catalog,
                "--out",
                folder.resolve("out"),
                "--virtual=<b>kit=10002+10007");
    }

    private static void open(String address) {
        page.open(folder.resolve("out/report.html"), address);
    }

    @Test
    void aCardShowsTheSameListAsTheFiles() throws IOException {
        Outputs out = new Outputs(folder.resolve("out"));
        Map<String, String> names = out.table("products.csv").stream()
                .collect(Collectors.toMap(row -> row.getField(0), row -> row.getField(1)));
        open("");

        page.type("#search", "volume SHAMPOO silkwell", Keys.ENTER);
        page.click("#product .more button");

        assertThat(page.heading()).isEqualTo("Silkwell Volume shampoo 300 ml");
        assertThat(page.texts("#product .matches td > a"))
                .contains(HOSTILE)
                .isEqualTo(out.table("related.csv").stream()
                        .filter(row -> row.getField(0).equals("10003"))
                        .map(row -> names.get(row.getField("related_id")))
                        .toList());
        assertThat(page.text("#product")).contains("Both are bought with", "Response to prices");
        assertThat(page.text("#product .transfers"))
                .contains("of its units would stay in the shop", "assumes that 50% stays");
    }

    @Test
    void aShelfsPageHasTheFiguresOfDelist() {
        String printed = Cli.succeed("delist", "--shelf=Toothpaste", "--cut=20%", "--from", folder.resolve("out"))
                .out();
        open("#product/10047");

        page.click("#product a[href^='#shelf/']");

        assertThat(page.texts(".cut-totals tbody tr"))
                .hasSize(3)
                .allSatisfy(row -> assertThat(printed.replaceAll(" +", " ")).contains(row.replace('−', '-')));
        assertThat(printed).contains("1. " + page.text(".cut-products td > a"));
    }

    @Test
    void theSameReportIsExportedFromTheFolder() {
        Cli.succeed("export", "--from", folder.resolve("out"), "--for=report", "--out", folder.resolve("again.html"));

        assertThat(folder.resolve("again.html")).hasSameBinaryContentAs(folder.resolve("out/report.html"));
    }

    @Test
    void theTreeStartsAtTheClustersOfTheFileAndItsCutCanBeDragged() throws IOException {
        Map<String, Long> sizes = new Outputs(folder.resolve("out"))
                .table("clusters.csv").stream()
                        .collect(Collectors.groupingBy(row -> row.getField("cluster"), Collectors.counting()));
        open("#clusters");

        assertThat(page.texts("#clusters .cards small").stream().map(text -> Long.valueOf(text.split(" ", -1)[0])))
                .containsExactlyElementsOf(IntStream.rangeClosed(1, sizes.size())
                        .mapToObj(cluster -> sizes.get("" + cluster))
                        .toList());
        page.type("#cut-number", Keys.chord(Keys.CONTROL, "a"), "5", Keys.ENTER);
        assertThat(page.texts("#clusters .cards li")).hasSize(5);
        page.actions().dragAndDropBy(page.one("#tree .cut-line"), 300, 0).perform();
        int dragged = page.texts("#clusters .cards li").size();
        assertThat(dragged).isGreaterThan(5);
        assertThat(page.address()).isEqualTo("#clusters/" + dragged);
        assertThat(page.texts("#tree a[href^='#product/']")).isEmpty();
        page.click("#clusters .cards a");
        assertThat(page.texts("#tree a[href^='#product/']")).isNotEmpty();
    }

    @Test
    void everyChartIsDrawnAndNamesStayText() {
        open("#prices");
        assertThat(page.text("#prices")).contains("10% cheaper");
        page.click("#menu a[href='#figures']");
        assertThat(page.text("#figures")).contains("clusters");
        page.click("#paper-menu a[href='#elasticities']");
        assertThat(page.texts("#scatter .spline")).hasSize(2);
        page.click("#paper-menu a[href='#spread']");
        assertThat(page.texts("#density path[stroke-dasharray]")).hasSize(1);
        page.click("#paper-menu a[href='#virtual']");
        assertThat(page.text("#virtual h2")).isEqualTo("<b>kit");
        assertThat(page.texts("img")).isEmpty();
    }

    @Test
    void theMapHasTheGroupsOfTheFile() throws IOException {
        Map<String, Long> sizes = new Outputs(folder.resolve("out"))
                .table("groups.csv").stream()
                        .collect(Collectors.groupingBy(row -> row.getField("group_name"), Collectors.counting()));
        open("#assortment");
        String first = page.text("#assortment .cards a");

        assertThat(page.texts("#assortment .cards a")).containsExactlyInAnyOrderElementsOf(sizes.keySet());
        page.click("#assortment .cards a");
        assertThat(page.text("#map-found")).startsWith(first + ": " + sizes.get(first) + " products");
    }

    /** Every product of this shop has a shelf, so no group needs to be named by loose words from the products' names. */
    @Test
    void aGroupIsNamedAfterAShelfOrAProductThatItHolds() throws IOException {
        Outputs out = new Outputs(folder.resolve("out"));
        Map<String, List<String>> labels = out.table("products.csv").stream()
                .collect(Collectors.toMap(
                        row -> row.getField(0),
                        row -> List.of(row.getField("name"), row.getField("category"), row.getField("subcategory"))));
        open("#assortment");

        assertThat(page.texts("#assortment .cards a"))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(out.table("groups.csv").stream()
                                .filter(row -> row.getField("group_name").equals(name))
                                .flatMap(row -> labels.getOrDefault(row.getField("product_id"), List.of()).stream()))
                        .anyMatch(label -> !label.isEmpty() && name.startsWith(label)));
    }

    @Test
    void theFindingsNameProductsThatLeadToTheirCards() {
        open("#findings");
        String name = page.text("#other-shelf-substitutes li a");
        assertThat(page.text("#other-shelf-substitutes li")).contains("Cat food");
        assertThat(page.text("#wrong-shelf li")).contains("Cat food");

        page.click("#other-shelf-substitutes li a");

        assertThat(page.heading()).isEqualTo(name);
        assertThat(page.text("#product .feed")).contains("how they are bought");
    }

    @Test
    void theFindingsAfterTheFirstScreenAreListedAndCanBeDownloaded() throws IOException {
        var ranked = new Outputs(folder.resolve("out")).table("findings/priorities.csv");
        var further = ranked.stream()
                .filter(row -> row.getField("on_first_screen").equals("false"))
                .toList();
        open("");

        page.click("#overview a[href='#findings']");
        assertThat(page.texts("#ranked li")).hasSize(5);
        while (!page.texts("#ranked .more").isEmpty()) {
            page.click("#ranked .more button");
        }

        assertThat(page.texts("#ranked li"))
                .zipSatisfy(
                        further,
                        (text, row) -> assertThat(text)
                                .startsWith(row.getField("action"))
                                .endsWith(row.getField("evidence")));
        assertThat(URLDecoder.decode(
                        requireNonNull(page.one("#ranked a[download]").getDomAttribute("href")), UTF_8))
                .hasLineCount(ranked.size() + 1)
                .contains(further.get(0).getField("action").replace("\"", "\"\""))
                .doesNotContain("<a ");
    }

    @Test
    void aCutOfAProductOnTheWrongShelfAdvisesCheckingThatFirst() {
        open("#shelf/Pets/Cat%20food");

        assertThat(page.text(".cut-products tbody tr")).contains("hairspray", "It seems to be on the wrong shelf");
    }

    @Test
    void theChordOpensOneCategoryAtATime() {
        open("#shelving");
        assertThat(page.texts("#chord .ribbon")).isNotEmpty();
        assertThat(page.texts("#chord text")).hasSize(12).doesNotContain("Conditioner");

        page.type("#chord-category", "Hair");

        assertThat(page.texts("#chord text")).contains("Conditioner");
    }
}
