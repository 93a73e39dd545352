package dev.basketrho.bench;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** How long a large shop's report takes to open in Chromium, against the demo's. */
final class ReportBenchmark {
    /** The first screen answers clicks once the page has loaded and has been drawn. */
    private static final String OPEN = """
            const done = arguments[0];
            const check = () => {
              const [paint] = performance.getEntriesByName("first-contentful-paint");
              const [load] = performance.getEntriesByType("navigation");
              return paint && load.loadEventEnd ? done(Math.max(paint.startTime, load.loadEventEnd)) : setTimeout(check);
            };
            check();""";

    /** The first search reads every product's name, and the card then reads its block of data. */
    private static final String FIRST_CARD = """
            const done = arguments[0];
            const start = performance.now();
            const search = document.getElementById("search");
            search.focus();
            search.value = "10";
            search.dispatchEvent(new Event("input"));
            search.dispatchEvent(new KeyboardEvent("keydown", {key: "Enter"}));
            const check = () => document.querySelector("main[aria-busy=false] #product.current")
                ? requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)))
                : setTimeout(check);
            check();""";

    /** The seconds until a report is open, and from then until it shows the card of a product that was searched for. */
    private record Loading(double open, double card) {}

    private ReportBenchmark() {}

    /** The variables LARGE_REPORT and DEMO_REPORT name reports to measure in place of the ones that this would make. */
    static void run(Scoreboard board) throws Exception {
        Path large = given("LARGE_REPORT", () -> {
            Workload.TWO_MILLION.analyze();
            return Workload.TWO_MILLION.file("out/report.html");
        });
        Path demo = given("DEMO_REPORT", () -> {
            Path folder = Workload.emptyFolder("demo");
            Processes.run("./basketrho", "demo", "--out", folder);
            return folder.resolve("report.html");
        });
        ChromeDriver browser = start();
        try {
            // The browser's own start is no part of either time.
            load(browser, demo);
            Rounds.asLong(
                    board,
                    "Opening a report of " + Scoreboard.bytes((double) Files.size(large)),
                    "the demo's",
                    () -> new Times(load(browser, large).open, load(browser, demo).open));
            Rounds.asLong(board, "Opening it, searching and showing a card", "the demo's", () -> {
                Loading ours = load(browser, large);
                Loading theirs = load(browser, demo);
                return new Times(ours.open + ours.card, theirs.open + theirs.card);
            });
        } finally {
            browser.quit();
        }
    }

    private static Path given(String variable, Callable<Path> otherwise) throws Exception {
        String path = System.getenv(variable);
        return path != null ? Path.of(path).toAbsolutePath() : otherwise.call();
    }

    /** Opens the report in a new tab, as a reader would. */
    private static Loading load(ChromeDriver browser, Path report) {
        String first = browser.getWindowHandle();
        browser.switchTo().newWindow(WindowType.TAB).get(report.toUri().toString());
        Loading loading = new Loading(seconds(browser, OPEN), seconds(browser, FIRST_CARD));
        browser.close();
        browser.switchTo().window(first);
        return loading;
    }

    private static double seconds(ChromeDriver browser, String script) {
        return ((Number) requireNonNull(browser.executeAsyncScript(script))).doubleValue() / 1000;
    }

    private static ChromeDriver start() throws IOException {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--window-size=1280,800",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--host-resolver-rules=MAP * ~NOTFOUND");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        return new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
    }

    private static File onPath(String program) throws IOException {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new IOException(program + " is not on the PATH. Install Chromium and its driver."));
    }
}
