package dev.basketrho.cli;

import static dev.basketrho.cli.ReviewedShop.HOSTILE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.Await;
import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.choice.DecisionTree;
import dev.basketrho.result.ProductSearch;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.PointerInput;

/** What a reader sees and can do in the report of {@link ReviewedShop}, in a real browser. */
class ReportViewsTest {
    private static final String YOGHURT = "#shelf/Dairy%20eggs/Yoghurt";
    private static final String ENCODED = URLEncoder.encode(HOSTILE, UTF_8).replace("+", "%20");
    private static final int PAIRS = 170;

    @RegisterExtension
    static final ReportBrowser page = new ReportBrowser();

    @TempDir
    static Path folder;

    @BeforeAll
    static void write() throws IOException {
        new ReviewedShop(PAIRS).writeReport(folder.resolve("report.html"));
    }

    private static void open(String address) {
        page.open(folder.resolve("report.html"), address);
    }

    private static void open(ReviewedShop other, String address) throws IOException {
        page.open(other.writeReport(Files.createTempFile(folder, "report", ".html")), address);
    }

    private static List<String> suggestionsFor(String query) {
        page.type("#search", Keys.chord(Keys.CONTROL, "a"), query);
        return page.texts("#search-options span");
    }

    @Test
    void theFirstScreenHoldsFiveFindingsAndNothingElseIsParsedOrDrawn() throws IOException {
        open(new ReviewedShop(PAIRS).withStrongPairs(), "");

        assertThat(page.texts(".priorities > li")).hasSize(5);
        assertThat(page.number("document.documentElement.scrollHeight")).isEqualTo(800);
        assertThat(page.number("parsedBlocks.size + document.querySelectorAll('svg, canvas').length"))
                .isZero();
    }

    @Test
    void aLargeReportIsCompressedAndReadsTheSame() throws IOException {
        open(new ReviewedShop(2500), "#product/o4999");

        assertThat(page.number("document.querySelectorAll('script[type=\"application/gzip\"]').length"))
                .isPositive();
        assertThat(page.heading()).isEqualTo("Organic article 4999");
        assertThat(page.texts(".feed a"))
                .containsExactly("Organic article 1", "Organic article 1", "Organic article 4998");
        page.go("#product/" + ENCODED);
        assertThat(page.heading()).isEqualTo(HOSTILE);
    }

    @Test
    void theListOfShelvesCanBeSearched() {
        open("#shelves");
        assertThat(page.texts("#shelves h2")).startsWith("Dairy eggs", "Drinks", "Toys");
        assertThat(page.texts("#shelves tbody tr")).contains("Robots 1 70 140 The data cannot tell");

        page.type("#shelf-search", "dairy YOG");

        assertThat(page.texts("#shelves tbody tr")).containsExactly("Yoghurt 11 5,503 11,006 brand strength 0.52");
    }

    /** The cuts lose the rare yoghurt's 3 units, and half of the slowest one's 100. A unit sells at 2 and earns 0.50. */
    @Test
    void aShelfHasItsSalesTreeLayoutCutsAndPromotions() {
        open("#product/quince");
        page.click("#product a[href^='#shelf/']");
        page.click(".blocks summary");

        assertThat(page.address()).isEqualTo(YOGHURT);
        assertThat(page.texts(".sales tbody tr"))
                .hasSize(11)
                .startsWith("Alpina Cherry Yoghurt 1,000 2,000.00 500.00")
                .endsWith("Bergen Quince Yoghurt 3 6.00 1.50");
        assertThat(page.text(".decision-tree"))
                .contains(
                        "Shoppers choose the brand first: 62% of switches keep it, against 21% by chance.",
                        "400 customers",
                        "First by brand, with a strength of 0.52",
                        "Alpina 5 products, 73% of the shelf's units",
                        "Then by flavour, with a strength of 0.50",
                        "No flavour given");
        assertThat(page.texts(".blocks summary")).containsExactly("1. Alpina 5 products", "2. Bergen 6 products");
        assertThat(page.texts(".blocks .members li"))
                .startsWith("Alpina Cherry Yoghurt Stone fruit")
                .endsWith("Alpina Mango Yoghurt", "Alpina Lemon Yoghurt");
        assertThat(page.texts(".related tbody tr")).containsExactly("Drinks > Tea 900 3.0");
        assertThat(page.texts(".cut-products td > a"))
                .containsExactlyInAnyOrder("Bergen Quince Yoghurt", "Bergen Mango Yoghurt");
        assertThat(page.text(".cuts"))
                .contains(
                        "would lower the shelf's units by 0.96%, lower its revenue by 0.96% and lower its margin by 0.96%.",
                        "The products are chosen", "assume that 50% of a cut product's units stay");
        assertThat(page.texts(".cut-totals tbody tr"))
                .containsExactly(
                        "Units 5,503 5,450 −53",
                        "Revenue 11,006.00 10,900.00 −106.00",
                        "Margin 2,751.50 2,725.00 −26.50");
        // 70 units a week become 70 / 0.81 = 86.42, at 1.80 in place of 2, and with a margin of 0.30 in place of 0.50.
        assertThat(page.texts(".promotions tbody tr")).hasSize(2).startsWith("Alpina Plum Yoghurt +16 +15.56 −9.07");
        assertThat(page.text(".promotions")).contains("margin for none of 2 products", "cannot tell for the other 9");
    }

    @Test
    void aShelfSaysWhatItsTreeRestsOnOrThatTheDataCannotTell() {
        open("#shelf/Drinks/Tea");
        assertThat(page.text(".decision-tree"))
                .contains(
                        "80% of the pairs of products that are bought alike are in one group (such as “green”, “black”, or the rest)",
                        "name no customers",
                        "400 pairs of products that are bought with the same other products",
                        "These are not switches")
                .doesNotContain("of switches keep");

        page.go("#shelf/Toys/Robots");
        assertThat(page.text(".decision-tree"))
                .contains("The data cannot tell, because the shelf has too few products");
        assertThat(page.text(".promotions")).contains("The data cannot tell", "forecast no better");
    }

    @Test
    void aShopWithCustomersIsToldThatTheySwitchedTooRarely() throws IOException {
        open(new ReviewedShop(2).withCustomers(), "#shelf/Drinks/Tea");

        assertThat(page.text(".decision-tree"))
                .contains("too few customers' switches")
                .doesNotContain("no customers");
    }

    /** The strengths are (56 - 50) / 50 = 0.12 and (54 - 50) / 50 = 0.08. */
    @Test
    void aWeakTreeIsNoReasonToRebuildAndACloseOrderMayChange() throws IOException {
        open(YOGHURT);
        assertThat(page.text("#shelf"))
                .contains("Arrange the shelf in 2 blocks")
                .doesNotContain("slight", "week to week");

        open(
                new ReviewedShop(2)
                        .withYoghurtPreferences(
                                new DecisionTree.Preference("name", List.of("plain"), 0.56, 0.5),
                                new DecisionTree.Preference("size", List.of("1 l"), 0.54, 0.5)),
                YOGHURT);

        assertThat(page.text("#shelf"))
                .contains(
                        "56% of switches stay in one group (such as “plain”, or the rest)",
                        "0.12 is only a slight lean, and no reason to rebuild the shelf",
                        "(0.12 and 0.08), so their order may change")
                .doesNotContain("Shoppers choose", "Arrange the shelf");
    }

    @Test
    void aTreeSaysWhyItHasMoreProductsAndNamesABestSellerThatIsOffered() throws IOException {
        open(new ReviewedShop(2).with("y5", Availability.OUT_OF_STOCK), YOGHURT);

        assertThat(page.text(".totals")).startsWith("Products 10");
        assertThat(page.text(".decision-tree"))
                .contains(
                        "the tree also counts 1 product",
                        "Bergen 6 products",
                        "The best-seller is Bergen Plum Yoghurt");
    }

    @Test
    void aRelatedShelfWithoutAPageIsNamedWithoutALink() throws IOException {
        open(new ReviewedShop(2).withOnlyYoghurtReviewed(), YOGHURT);

        assertThat(page.texts(".related tbody tr")).containsExactly("Drinks > Tea 900 3.0");
        assertThat(page.texts(".related a, .related p")).isEmpty();
    }

    @Test
    void theProductsWithoutASubcategoryAreNotTitledAsTheirWholeCategory() throws IOException {
        open(new ReviewedShop(2).withLooseDrink(), "#product/water");

        page.click("#product a[href^='#shelf/']");

        assertThat(page.heading()).isEqualTo("Drinks (no subcategory)");
    }

    @Test
    void aReplacedIdLeadsToItsSuccessor() throws IOException {
        open(new ReviewedShop(2).with("OLD-7", Availability.replacedBy("lime")), "#product/OLD-7");

        assertThat(page.heading()).isEqualTo("Lime");
        assertThat(page.text("#product")).contains("replaces the id OLD-7");
        assertThat(suggestionsFor("old-7")).containsExactly("Lime");
    }

    @Test
    void aCardGivesTheReasonWhyNoProductHasARho() throws IOException {
        String reason = "There is no rho: every basket holds a single product.";
        open(new ReviewedShop(2).withoutRho(reason), "#product/lime");

        assertThat(page.text("#product")).contains("It has no lists here. " + reason);
    }

    @Test
    void backReturnsToEachViewAtThePlaceWhereOneWas() {
        open("#findings/bundles");
        page.click("#findings .content .more button");
        WebElement link = page.inView("#findings .content li:nth-child(120) a");
        String product = link.getText();
        long place = page.number("scrollY");
        link.click();
        page.awaitView();
        assertThat(page.number("scrollY")).isZero();
        String substitute = page.text(".feed div:nth-child(2) a");
        page.click(".feed div:nth-child(2) a");
        assertThat(page.heading()).isEqualTo(substitute).isNotEqualTo(product);

        page.back();
        assertThat(page.heading()).isEqualTo(product);
        page.back();

        assertThat(page.address()).isEqualTo("#findings/bundles");
        assertThat(page.number("scrollY")).isEqualTo(place).isGreaterThan(5000);
        assertThat(page.focused()).isEqualTo(link);
    }

    @Test
    void theIdsOfReleasedSectionsAreAddressesAndAnUnknownOneSaysSo() {
        open("#bundles");
        assertThat(page.heading()).isEqualTo("Findings");
        assertThat(page.number("document.getElementById('bundles').getBoundingClientRect().top"))
                .isBetween(50L, 400L);
        for (String id :
                List.of("findings", "changes", "products", "assortment", "figures", "clusters", "prices", "basis")) {
            page.go(id);
            assertThat(page.texts("#" + id + " h1")).as(id).containsExactly(page.heading());
        }
        for (String address : List.of("product/none", "shelf/Toys", "findings/none", "clusters/3/4", "spread", "%E0")) {
            page.go(address);
            assertThat(page.heading()).as(address).isEqualTo("This report has no such page");
        }
    }

    @Test
    void searchPutsWholeWordsOfNamesFirstAndCountsItsMatches() {
        open("");

        assertThat(suggestionsFor("eggs")).startsWith("Large Eggs", "Whole Milk");
        assertThat(suggestionsFor("ice")).startsWith("Vanilla Ice Cream", "Apple Juice");
        assertThat(suggestionsFor("tea")).containsExactly("Green Tea", "Black Tea", "Beef Steak");
        assertThat(suggestionsFor("reeses")).containsExactly("Reese's Cups");
        assertThat(suggestionsFor("organic")).hasSize(7);
        assertThat(page.text(".suggestions [role=status]")).isEqualTo("340 products found");
        page.click("#search-options li:last-child");
        page.click("#products .more button:last-child");
        assertThat(page.texts("#products tbody tr")).hasSize(340);
    }

    @Test
    void thePageSearchesAsProductSearchDoes() throws IOException {
        ProductSearch search =
                new ProductSearch(new ReviewedShop(PAIRS).result().bestSellers());
        open("");

        for (String query : List.of(
                "y1",
                "ＡＬＰＩＮＡ  chêrry",
                "cocacola",
                "cola, coca.",
                "reese’s",
                "corn",
                "corn-cob",
                "33",
                "rgen",
                "50%",
                "#?",
                "$1")) {
            page.go("products/" + URLEncoder.encode(query, UTF_8).replace("+", "%20"));
            List<String> expected =
                    search.find(query).map(match -> match.product().title()).toList();

            assertThat(page.texts("#products td a")).as(query).isNotEmpty().startsWith(expected.toArray(String[]::new));
        }
    }

    @Test
    void aRareProductIsFoundWithItsShelfAndWhyItHasNoLists() {
        open("");

        page.type("#search", "quince", Keys.ENTER);

        assertThat(page.text("#product"))
                .contains(
                        "Bergen Quince Yoghurt",
                        "Its shelf: Yoghurt",
                        "no lists here, because it sold too rarely: its 3 baskets");
    }

    @Test
    void aProductOnTheMapKeepsItsNamedNeighboursAndLinksToItsCard() {
        open("#assortment");

        page.type("#map-search", "banana", Keys.ENTER);

        assertThat(page.texts("#map text")).startsWith("Banana", "Plantain", "Produce");
        assertThat(page.text("#map-found")).startsWith("Banana is in the group Produce");
        assertThat(page.texts(".neighbours a")).containsExactly("Plantain");
        page.click("#map-found a");
        assertThat(page.heading()).isEqualTo("Banana");
        page.click("#product a[href^='#assortment/']");
        assertThat(page.address()).isEqualTo("#assortment/product/banana");
    }

    @Test
    void aTapNamesADotAndResizingKeepsTheZoom() throws Exception {
        page.resize(390, 844);
        open("#assortment/product/banana");
        // A named product's label stands 12 pixels above its dot.
        WebElement label = page.inView("#map text:nth-of-type(2)");
        page.actions()
                .setActivePointer(PointerInput.Kind.TOUCH, "finger")
                .moveToElement(label, 0, 16)
                .click()
                .perform();
        page.awaitView();
        assertThat(page.text("#map-found")).startsWith("Plantain is in the group");

        page.click("#map-in");
        String scale = "100 * d3.zoomTransform(document.querySelector('#map svg')).k";
        long before = page.number(scale);
        page.resize(900, 800);
        Await.until(
                "the map is drawn again",
                () -> page.number("document.querySelector('#map svg').viewBox.baseVal.width") > 700);

        assertThat(page.number(scale)).isEqualTo(before).isGreaterThan(100);
    }

    @Test
    void aClusterListsItsProductsAndIsNamedByShelvesOrExamples() {
        open("#clusters");
        page.type("#cut-number", Keys.chord(Keys.CONTROL, "a"), "30", Keys.ENTER);
        List<String> names = page.texts("#clusters .cards a");
        assertThat(names)
                .hasSize(30)
                .noneMatch(name -> name.matches("\\d+\\. (Mixed|Organic)"))
                .anyMatch(name -> name.matches("\\d+\\. Organic article \\d+ · Organic article \\d+ and others"))
                .anyMatch(name -> name.contains(". Yoghurt"));
        int size = Integer.parseInt(page.texts("#clusters .cards small").get(3).split(" ", -1)[0]);

        page.click("#clusters .cards li:nth-child(4) a");

        assertThat(page.focused().getText()).isEqualTo("Cluster " + names.get(3));
        assertThat(download())
                .startsWith("\uFEFFproduct_id,name,category,subcategory,baskets\n")
                .hasLineCount(size + 1)
                .contains(page.texts("#clusters .members a"));
        assertThat(page.texts("#clusters .members a")).hasSize(size);
        page.back();
        assertThat(page.address()).isEqualTo("#clusters/30");
        assertThat(page.texts("#clusters .cards a")).isEqualTo(names);
    }

    private static String download() {
        String address =
                requireNonNull(page.one(".current .content a[download]").getDomAttribute("href"));
        return URLDecoder.decode(address.substring(address.indexOf(',') + 1), UTF_8);
    }

    /** The banana has a substitute on its card, and the shop has the sweet corn on another shelf too. */
    @Test
    void aGoodSellerWithoutASubstituteHasNoneOnItsCard() {
        open("#findings/no-substitute");
        List<String> named = page.texts("#findings .content li > a:first-child");
        assertThat(named).contains("Lime").doesNotContain("Banana", "Sweet Corn");

        for (int at = 1; at <= named.size(); at++) {
            page.click("#findings .content li:nth-child(" + at + ") a");
            assertThat(page.text(".feed div:nth-child(2)"))
                    .isEqualTo("If it is out of stock No product is related closely enough to suggest.");
            page.back();
        }
    }

    /** The first pair shares 24 baskets. Their counts give 40 x 40 / 10,000 = 0.16 by chance, and the sizes of their baskets 4.8. */
    @Test
    void aLongFindingShowsAllItsCasesAndABundlesLiftCanBeChecked() {
        open("#findings");
        page.click("#bundles a[href='#findings/bundles']");
        assertThat(page.text("#findings .content .more")).contains("the first 50 of 170");

        page.click("#findings .content .more button");
        page.click("#findings .content .more button");

        assertThat(page.texts("#findings .content .more")).isEmpty();
        assertThat(page.texts("#findings .content li"))
                .hasSize(PAIRS)
                .filteredOn(text -> text.startsWith("Organic article 0 with"))
                .singleElement()
                .asString()
                .contains(
                        "24 baskets",
                        "0.16 (40 × 40 ÷ 10,000",
                        "4.80 allowing for the sizes of their baskets",
                        "5.0 times");
    }

    @Test
    void anAlertIsAHeadlineAndASmallTableWithLinkedNames() {
        open("#changes");

        assertThat(page.text(".timeline h2")).isEqualTo("Green Tea is now bought more with Chocolate");
        assertThat(page.texts(".timeline tbody tr"))
                .containsExactly("Chocolate for example Reese's Cups 2.0% 25%", "Whole Milk 30% 10%");
        assertThat(page.texts(".timeline a")).containsExactly("Green Tea", "Reese's Cups", "Whole Milk", HOSTILE);
        assertThat(page.text("#changes")).doesNotContain("A long message", "--window");
    }

    @Test
    void receiptsWithoutDatesSayThatNothingCouldBeChecked() throws IOException {
        open(new ReviewedShop(2).withoutDates(), "#changes");

        assertThat(page.text("main"))
                .contains("Nothing could be checked, because the receipts have no dates")
                .doesNotContain("No alert was raised", "--window", "1970");
    }

    @Test
    void aCardClaimsOnlyThePriceEffectsThatTheDataSupports() {
        open("#product/robot");
        assertThat(page.text("#product .prices"))
                .contains("The data cannot tell")
                .doesNotContain("Warranty", "elasticit");
        page.go("product/y2");
        assertThat(page.text("#product .prices"))
                .contains("cannot be told apart from no effect")
                .doesNotContain("At 10% off");
        page.go("product/y1");
        page.click(".paper-figures summary");
        assertThat(page.texts(".paper-figures tbody tr")).containsExactly("Alpina Cherry Yoghurt +0.40");
    }

    @Test
    void aShopOfSlowSellersIsToldThatTheDataCannotTellWhatPricesDo() throws IOException {
        open(new ReviewedShop(2).withoutPriceEffects(), "#prices");

        assertThat(page.text("#prices strong")).startsWith("The data cannot tell");
    }

    @Test
    void aProductThatHasStoppedSellingIsDescribedInThePast() {
        open("#product/warranty");

        assertThat(page.text("#product"))
                .contains("(stopped selling)", "Where its sales would have gone while it sold");

        page.click("#product a[href^='#shelf/']");
        assertThat(page.text(".layout")).contains("keeps a place for 1 product");
    }

    @Test
    void weeklyTotalsAreCountedInWeeksAndSayWhyAProductHasNoLists() throws IOException {
        open(new ReviewedShop(2).asWeeklyTotals(), "#product/y1");
        page.click(".paper-figures summary");

        assertThat(page.text("#product"))
                .contains(
                        "121 weeks of sales",
                        "121 weeks with a sale",
                        "no lists of related products, because the sales are totals")
                .doesNotContain("days", "basket");

        page.go("shelf/Toys/Robots");
        assertThat(page.text(".decision-tree"))
                .endsWith("because the sales are totals, which do not show what a shopper chose.");
    }

    @Test
    void itWorksByKeyboard() {
        open("");
        page.press(Keys.TAB, Keys.TAB, Keys.TAB, Keys.ENTER);
        assertThat(page.focused().getTagName() + " " + page.focused().getText()).isEqualTo("h1 Shelves");
        page.press(Keys.TAB, "yog", Keys.TAB, Keys.ENTER);
        assertThat(page.focused().getText()).isEqualTo("Dairy eggs > Yoghurt");

        page.type("#search", "tea", Keys.ARROW_DOWN);
        assertThat(page.text("#" + page.focused().getDomAttribute("aria-activedescendant") + "[aria-selected=true]"))
                .startsWith("Black Tea");
        page.press(Keys.ESCAPE);
        assertThat(page.texts("#search-options")).isEmpty();
        page.press(Keys.ARROW_DOWN, Keys.ENTER);
        assertThat(page.focused().getText()).isEqualTo("Black Tea");
        assertThat(page.run("return document.title")).isEqualTo("Black Tea · basketrho");
    }

    @Test
    void everyViewFitsAPhoneAndNamesStayText() {
        page.resize(390, 844);
        open("");

        for (String address : List.of(
                "overview",
                "shelves",
                YOGHURT,
                "shelf/" + ENCODED + "/" + ENCODED,
                "findings",
                "findings/no-substitute",
                "changes",
                "products/script",
                "product/y1",
                "product/" + ENCODED,
                "assortment/product/" + ENCODED,
                "assortment/search/script",
                "prices",
                "figures",
                "clusters/8/1",
                "elasticities",
                "basis")) {
            page.go(address);
            page.run("document.querySelectorAll('.current details').forEach((each) => { each.open = true; })");

            assertThat(page.heading()).as(address).doesNotContain("no such page");
            assertThat(page.number("document.documentElement.scrollWidth"))
                    .as(address)
                    .isLessThanOrEqualTo(390);
            assertThat(page.number("document.images.length")).as(address).isZero();
            assertThat(page.run("""
                    const isInSentence = (target) => target.matches("a") && [...(target.closest("b") ?? target).parentNode.childNodes]
                        .some((node) => node instanceof Text && node.data.trim());
                    return [...document.querySelectorAll("a:not(svg a), button, input, select, summary")]
                        .filter((target) => target.checkVisibility() && !isInSentence(target))
                        .filter((target) => Math.min(target.offsetWidth, target.offsetHeight) < 44).map((target) => target.outerHTML);""")).as(address).isEqualTo(List.of());
        }
    }

    @Test
    void theMenuIsAtHandAtTheEndOfALongPageOnAPhone() {
        page.resize(390, 844);
        open(YOGHURT);
        page.run("scrollTo(0, 100000)");
        assertThat(page.number("document.getElementById('menu-button').getBoundingClientRect().top"))
                .isBetween(0L, 20L);

        page.one("#menu-button").click();
        page.click("#menu a[href='#changes']");

        assertThat(page.heading()).isEqualTo("What has changed");
        assertThat(page.texts("#menu")).isEmpty();
    }

    @Test
    void aHostileNameKeepsItsAddressesAndIsGuardedInADownload() {
        open("#changes");
        page.click(".timeline p > a");
        assertThat(page.heading()).isEqualTo(HOSTILE);
        page.click("#product a[href^='#shelf/']");
        assertThat(page.heading()).isEqualTo(HOSTILE);
        assertThat(page.text(".blocks summary")).contains(HOSTILE);

        page.go("assortment/search/script");

        String cell = "\"'" + HOSTILE.replace("\"", "\"\"") + "\",";
        assertThat(download()).endsWith("\n" + cell.repeat(4) + "50\n");
    }

    @Test
    void printingShowsTheViewUnfoldedAndWithoutControls() {
        open(YOGHURT);

        String printed = page.print().replaceAll("\\s+", " ");

        assertThat(printed)
                .contains("from 10,000 baskets", "Bergen Quince Yoghurt 3 6.00", "Alpina Cherry Yoghurt Stone fruit")
                .doesNotContain("Overview", "What to act on first");
        assertThat(page.texts(".blocks .members li")).isEmpty();

        page.go("products/organic");
        assertThat(page.print()).contains("Organic article 99").doesNotContain("Show 100 more");
        assertThat(page.texts("#products tbody tr")).hasSize(50);
    }
}
