package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.basketrho.api.Filter;
import dev.basketrho.api.Product;
import dev.basketrho.api.Recommender;
import dev.basketrho.serve.Browser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** The report in headless Chromium. Skipped where there is none on the PATH. */
class ReportTest {
    private static final String HOSTILE = "</script><img src=x onerror=alert(1)> \"{{data}}\" $1 <!--";

    @TempDir
    static Path folder;

    private static ChromeDriver browser;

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

        browser = Browser.open();
    }

    @BeforeEach
    void open() {
        assumeTrue(browser != null, "chromium and chromedriver are not on the PATH");
        browser.manage().window().setSize(new Dimension(1200, 900));
        browser.get("about:blank");
        browser.manage().logs().get(LogType.PERFORMANCE);
        browser.get(folder.resolve("out/report.html").toUri().toString());
    }

    @AfterEach
    void thereWasNoErrorAndNoRequest() throws IOException {
        if (browser == null) {
            return;
        }
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
        List<String> requested = new ArrayList<>();
        for (LogEntry entry : browser.manage().logs().get(LogType.PERFORMANCE)) {
            JsonNode event = new ObjectMapper().readTree(entry.getMessage()).get("message");
            if (event.get("method").asText().equals("Network.requestWillBeSent")) {
                requested.add(event.at("/params/request/url").asText());
            }
        }
        assertThat(requested).isNotEmpty().allMatch(url -> url.startsWith("data:") || url.endsWith("/report.html"));
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.quit();
        }
    }

    private static WebElement one(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private static List<String> texts(String selector) {
        return browser.findElements(By.cssSelector(selector)).stream()
                .map(element -> element.getDomProperty("textContent"))
                .toList();
    }

    @Test
    void searchShowsTheSameListAsTheFiles() throws IOException {
        Outputs out = new Outputs(folder.resolve("out"));
        Map<String, String> names = out.table("products.csv").stream()
                .collect(Collectors.toMap(row -> row.getField(0), row -> row.getField(1)));

        one("#search").sendKeys("volume SHAMPOO silkwell", Keys.ENTER);
        one("#product .more").click();

        assertThat(one("#product h3").getText()).isEqualTo("Silkwell Volume shampoo 300 ml");
        assertThat(texts("#product .columns > :first-child td a"))
                .contains(HOSTILE)
                .isEqualTo(out.table("related.csv").stream()
                        .filter(row -> row.getField(0).equals("10003"))
                        .map(row -> names.get(row.getField("related_id")))
                        .toList());
        assertThat(one("#product").getText()).contains("Both are bought with", "Response to prices");
        assertThat(one("#product .transfers").getText())
                .contains("of its units would stay in the shop", "assumes that 50% stays");
    }

    @Test
    void thePageSearchesAsTheLibraryDoes() throws Exception {
        Recommender library = Recommender.read(folder.resolve("out").toString());

        for (String query : List.of("10003", "100", "300", "ＳＩＬＫＷＥＬＬ  vôlume", "silkwell volume shampoo 300 ML")) {
            one("#search").clear();
            one("#search").sendKeys(query);
            // The virtual product's two members have no lists, and only the page knows them, for their elasticities.
            List<String> found = texts("#suggestions small").stream()
                    .filter(id -> !id.equals("10002") && !id.equals("10007"))
                    .toList();
            assertThat(found)
                    .as(query)
                    .isNotEmpty()
                    .isEqualTo(library.search(query, Filter.DEFAULT.limit(found.size())).stream()
                            .map(Product::id)
                            .toList());
        }
    }

    @Test
    void theSameReportIsExportedFromTheFolder() {
        Cli.succeed("export", "--from", folder.resolve("out"), "--for=report", "--out", folder.resolve("again.html"));

        assertThat(folder.resolve("again.html")).hasSameBinaryContentAs(folder.resolve("out/report.html"));
    }

    @Test
    void theTreeCanBeCutAndZoomed() throws IOException {
        Map<String, Long> sizes = new Outputs(folder.resolve("out"))
                .table("clusters.csv").stream()
                        .collect(Collectors.groupingBy(row -> row.getField("cluster"), Collectors.counting()));
        assertThat(texts("#cluster-list small").stream().map(text -> Long.valueOf(text.split(" ", -1)[0])))
                .containsExactlyElementsOf(IntStream.rangeClosed(1, sizes.size())
                        .mapToObj(cluster -> sizes.get("" + cluster))
                        .toList());

        one("#cut-number").sendKeys(Keys.chord(Keys.CONTROL, "a"), "5", Keys.ENTER);
        assertThat(texts("#cluster-list li")).hasSize(5);

        browser.executeScript("document.getElementById('tree').scrollIntoView()");
        new Actions(browser).dragAndDropBy(one("#tree .cut-line"), 300, 0).perform();
        assertThat(texts("#cluster-list li").size()).isGreaterThan(sizes.size());

        assertThat(texts("#tree text[data-product]")).isEmpty();
        one("#cluster-list a").click();
        assertThat(texts("#tree text[data-product]")).isNotEmpty();
    }

    @Test
    void everyChartIsDrawnAndNamesStayText() {
        assertThat(one("#figures").getText()).contains("clusters", "10% cheaper");
        assertThat(texts("#scatter .spline")).hasSize(2);
        assertThat(texts("#chord .ribbon")).isNotEmpty();
        assertThat(texts("#density path[stroke-dasharray]")).hasSize(1);
        assertThat(one("#virtual h3").getText()).isEqualTo("<b>kit");
        assertThat(texts("img")).isEmpty();
    }

    @Test
    void theMapCanBeSearchedAndAGroupOpened() throws IOException {
        Map<String, Long> sizes = new Outputs(folder.resolve("out"))
                .table("groups.csv").stream()
                        .collect(Collectors.groupingBy(row -> row.getField("group_name"), Collectors.counting()));
        one("#group-more").click();
        assertThat(texts("#group-list b")).containsExactlyInAnyOrderElementsOf(sizes.keySet());

        one("#map-search").sendKeys("silkwell volume conditioner 200");
        assertThat(texts("#map text")).singleElement().asString().startsWith("Silkwell Volume conditioner");
        browser.executeScript("document.getElementById('map').scrollIntoView()");
        one("#group-list a").click();
        assertThat(one("#map-found").getText())
                .isEqualTo(sizes.get(one("#group-list a").getText()) + " products");
    }

    @Test
    void theFindingsNameProductsThatLeadToTheirCards() {
        assertThat(one("#other-shelf-substitutes li").getText()).contains("Cat food");
        String name = one("#other-shelf-substitutes li a").getText();
        one("#other-shelf-substitutes li a").click();

        assertThat(one("#product h3").getText()).isEqualTo(name);
        assertThat(one("#product .feed").getText()).contains("how they are bought");
        assertThat(one("#wrong-shelf li").getText()).contains("is under Cat food");
    }

    @Test
    void theChordOpensOneCategoryAtATime() {
        assertThat(texts("#chord text")).hasSize(12).doesNotContain("Conditioner");

        one("#chord-category").sendKeys("Hair");

        assertThat(texts("#chord text")).contains("Conditioner");
    }

    @Test
    void itFitsAPhone() {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 360, "height", 700, "deviceScaleFactor", 1, "mobile", false));
        browser.navigate().refresh();

        Object width = browser.executeScript("return document.documentElement.scrollWidth");
        browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());

        assertThat((Long) width).isLessThanOrEqualTo(360);
    }
}
