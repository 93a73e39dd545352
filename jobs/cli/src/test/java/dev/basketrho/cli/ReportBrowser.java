package dev.basketrho.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.basketrho.serve.Browser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/**
 * Drives reports in one headless Chromium for a whole test class. It skips a test where there is no browser on the PATH, and fails one
 * whose page logs an error or asks the network for anything.
 */
final class ReportBrowser implements BeforeEachCallback, AfterEachCallback, AfterAllCallback {
    private static final String WHEN_SHOWN = """
            const done = arguments[0];
            const check = () => document.querySelector("main[aria-busy=false]") ? done() : setTimeout(check, 5);
            setTimeout(check);""";

    private @Nullable ChromeDriver started;

    private ChromeDriver driver() {
        return requireNonNull(started);
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        assumeTrue(Browser.isInstalled(), "chromium and chromedriver are not on the PATH");
        if (started == null) {
            started = Browser.open();
        }
        resize(1280, 800);
        emulateMedia("screen");
    }

    @Override
    public void afterEach(ExtensionContext context) throws IOException {
        if (started == null) {
            return;
        }
        assertThat(driver().manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
        for (LogEntry entry : driver().manage().logs().get(LogType.PERFORMANCE)) {
            JsonNode event = new ObjectMapper().readTree(entry.getMessage()).path("message");
            if (event.path("method").asText().equals("Network.requestWillBeSent")) {
                assertThat(event.at("/params/request/url").asText()).matches("(?s)(data|chrome):.*|file:.*\\.html");
            }
        }
    }

    @Override
    public void afterAll(ExtensionContext context) {
        if (started != null) {
            started.quit();
            started = null;
        }
    }

    /** Loads a report afresh, at an address such as {@code #shelves}. */
    void open(Path report, String address) {
        driver().get("about:blank");
        driver().get(report.toUri() + address);
        awaitView();
    }

    /** Goes to an address of the open report, as if it were typed. */
    void go(String address) {
        driver().executeScript("location.hash = arguments[0]", address);
        awaitView();
    }

    void back() {
        driver().navigate().back();
        awaitView();
    }

    void awaitView() {
        driver().executeAsyncScript(WHEN_SHOWN);
    }

    void resize(int width, int height) {
        driver().executeCdpCommand(
                        "Emulation.setDeviceMetricsOverride",
                        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    void emulateMedia(String media) {
        driver().executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", media));
    }

    /** Prints the page, and returns the text that it showed for that. */
    String print() {
        emulateMedia("print");
        run("addEventListener('beforeprint', () => { window.printed = document.body.innerText; })");
        driver().executeCdpCommand("Page.printToPDF", Map.of());
        emulateMedia("screen");
        return (String) run("return window.printed");
    }

    Object run(String script, Object... arguments) {
        return Objects.requireNonNullElse(driver().executeScript(script, arguments), "");
    }

    long number(String expression) {
        return ((Number) run("return " + expression)).longValue();
    }

    String address() {
        return (String) run("return location.hash");
    }

    Actions actions() {
        return new Actions(driver());
    }

    WebElement one(String selector) {
        return driver().findElement(By.cssSelector(selector));
    }

    WebElement focused() {
        return driver().switchTo().activeElement();
    }

    /** Scrolls an element to the middle, clear of the top bar. */
    WebElement inView(String selector) {
        WebElement element = one(selector);
        run("arguments[0].scrollIntoView({block: 'center'})", element);
        return element;
    }

    void click(String selector) {
        inView(selector).click();
        awaitView();
    }

    void type(String selector, CharSequence... keys) {
        one(selector).sendKeys(keys);
        awaitView();
    }

    /** Presses keys wherever the focus is. */
    void press(CharSequence... keys) {
        actions().sendKeys(keys).perform();
        awaitView();
    }

    /** Returns the text that a reader sees in each of these elements, with single spaces. */
    List<String> texts(String selector) {
        List<?> found = (List<?>) run(
                "return [...document.querySelectorAll(arguments[0])].filter((each) => each.checkVisibility())"
                        + ".map((each) => (each.innerText ?? each.textContent).replace(/\\s+/g, ' ').trim())",
                selector);
        return found.stream().map(String::valueOf).toList();
    }

    String text(String selector) {
        List<String> found = texts(selector);
        assertThat(found).as(selector).isNotEmpty();
        return found.get(0);
    }

    /** Returns the heading of the one view that shows. */
    String heading() {
        assertThat(texts("h1")).hasSize(1);
        return text("h1");
    }
}
