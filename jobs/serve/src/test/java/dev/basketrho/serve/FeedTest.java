package dev.basketrho.serve;

import static dev.basketrho.serve.TestServer.assertProblem;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.result.CornerShop;
import dev.basketrho.result.SmallResult;
import dev.basketrho.result.folder.StoragePath;
import java.io.RandomAccessFile;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Filters, lookups, stock and overrides over HTTP, on the lists of {@link CornerShop}. */
class FeedTest {
    @TempDir
    static Path folder;

    private static TestServer server;
    private static ApiClient api;

    @BeforeAll
    static void start() throws Exception {
        SmallResult.writeTo(folder.resolve("out"));
        server = new TestServer(folder, result -> CornerShop.create()).ready();
        api = server.api;
    }

    @AfterAll
    static void stop() throws Exception {
        server.close();
    }

    @BeforeEach
    void emptyTheFiles() throws Exception {
        server.rewrite(server.stock, "");
        server.rewrite(server.overrides, "");
        server.warnings.clear();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            category=Fruit&category=spreads&top_up=false         | banana jam
            exclude_category=Fresh&exclude_category=&top_up=False | banana jam
            per_shelf=1&staples=false&top_up=false               | milk jam
            exclude=old-milk&exclude=&category=&limit=2&staples=true | banana cream
            """)
    void eachFilterIsAParameter(String query, String expected) throws Exception {
        JsonNode answer = api.get("/v1/products/tea/complements?" + query);
        assertThat(String.join(" ", ApiClient.ids(answer))).isEqualTo(expected);
        assertThat(answer.has("warnings")).isFalse();
    }

    @Test
    void onlyAFallbackIsMarked() throws Exception {
        JsonNode cart = api.cart("{'product_ids':['tea'],'category':['Spreads','Fruit'],'staples':false}");
        assertThat(ApiClient.ids(cart)).containsExactly("jam", "honey");
        assertThat(cart.at("/items/0").has("fallback")).isFalse();
        assertThat(cart.at("/items/1/fallback").asBoolean()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            exclude=milk,jam&exclude=1,5 | exclude          | ["milk,jam"] | exclude=A&exclude=B
            category=Diary               | category         | ["Diary"]    | /v1/categories
            exclude_category=Fruits      | exclude_category | ["Fruits"]   | /v1/categories
            store=north                  | store            | ["north"]    | --unavailable
            category=Tools               | null             | []           | leave none
            """)
    void aFilterThatMatchesNothingSaysSo(String query, String parameter, String values, String detail)
            throws Exception {
        JsonNode warnings = api.get("/v1/products/tea/complements?" + query).required("warnings");
        assertThat(warnings).hasSize(1);
        assertThat(warnings.at("/0/parameter").asText()).isEqualTo(parameter);
        assertThat(warnings.at("/0/values").toString()).isEqualTo(values);
        assertThat(warnings.at("/0/detail").asText()).contains(detail);
    }

    @Test
    void aLookupAnswersUnderTheIdsThatWereSent() throws Exception {
        JsonNode lookup = api.post(
                "/v1/lookup",
                "{'product_ids':['tea','old-milk',1,'soap','tea'],'list':'similar','exclude':['coffee','x']}");

        assertThat(lookup.get("lists").fieldNames()).toIterable().containsExactly("tea", "old-milk", "1");
        assertThat(lookup.at("/lists/tea/items"))
                .isEqualTo(api.get("/v1/products/tea/similar?exclude=coffee").get("items"));
        assertThat(ApiClient.ids(lookup.at("/lists/old-milk"))).containsExactly("cream");
        assertThat(lookup.get("unknown").toString()).isEqualTo("[\"soap\"]");
        assertThat(lookup.at("/warnings/0/values").toString()).isEqualTo("[\"x\"]");
    }

    @Test
    void valuesBeyondTheLimitsAreRefused() throws Exception {
        for (Map.Entry<String, String> query : Map.of(
                        "per_shelf=0",
                        "from 1 to 100",
                        "staples=no",
                        "true or false",
                        "store=a&store=b",
                        "Give it once",
                        "store=" + "a".repeat(201),
                        "200 characters",
                        "category=a&".repeat(101),
                        "limit of 100")
                .entrySet()) {
            assertProblem(api.send("GET", "/v1/products/tea/similar?" + query.getKey(), ""), 400, query.getValue());
        }
        String ids = IntStream.range(0, 101)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(",", "{\"product_ids\":[", "]"));
        assertProblem(api.send("POST", "/v1/lookup", ids + "}"), 400, "list is missing");
        assertProblem(api.send("POST", "/v1/lookup?list=similar&limit=100", ids + "}"), 400, "10,000 items");
        assertThat(api.send("POST", "/v1/lookup?list=similar&limit=99", ids + "}")
                        .statusCode())
                .isEqualTo(200);
    }

    @Test
    void aLineWithAStoreHoldsForThatStore() throws Exception {
        server.rewrite(server.stock, "banana\nmilk,north\n\"cream\",\"south\"\ncream , north\njam,\n");

        assertThat(server.ids("/tea/complements?top_up=false")).containsExactly("milk", "cream");
        assertThat(server.ids("/tea/complements?top_up=false&store=south")).containsExactly("milk");
        assertThat(ApiClient.ids(api.cart("{'product_ids':['tea'],'store':'north'}")))
                .containsExactly("honey");
        assertThat(api.get("/v1/products?q=milk&store=north")
                        .at("/items/0/available")
                        .toString())
                .isEqualTo("false");
    }

    @Test
    void bothFilesMayHaveOtherSpellingsOfTheIds() throws Exception {
        server.rewrite(server.stock, "banana.0,north\n");
        server.rewrite(server.overrides, "tea.0,complements,cream.0,block\n");

        assertThat(server.ids("/tea/complements?top_up=false")).containsExactlyInAnyOrder("milk", "banana", "jam");
        assertThat(server.ids("/tea/complements?top_up=false&store=north")).containsExactlyInAnyOrder("milk", "jam");
        assertThat(server.warnings).isEmpty();
    }

    @Test
    void aLineThatIsAnIdWithACommaMeansThatProduct() throws Exception {
        server.rewrite(server.stock, "1,5\n");

        assertThat(server.ids("/rye/complements")).containsExactly("jam", "banana");
        assertThat(server.ids("/1,5/similar?store=5")).containsExactly("1");
    }

    @Test
    void anIdThatACsvWriterHasQuotedIsUnavailableEverywhere() throws Exception {
        server.rewrite(server.stock, "\"banana\"\r\n\"1,5\"\r\n\"banana\"\r\n");

        assertThat(server.ids("/rye/complements?top_up=false")).containsExactly("jam");
        assertThat(api.send("GET", "/metrics", "").body()).contains("basketrho_serve_unavailable_products 2.0");
    }

    @Test
    void pinsComeFirstInTheFilesOrderAndBlocksWin() throws Exception {
        server.rewrite(server.overrides, """
                tea,complements,cake,pin
                tea,complements,jam,pin
                tea,complements,rye,pin
                tea,complements,rye,block
                tea,complements,old-milk,block
                tea,complements,gone,pin
                tea,complements,soap,pin
                old-milk,substitute,nail,pin
                """);

        JsonNode answer = api.get("/v1/products/tea/complements");
        assertThat(ApiClient.ids(answer)).containsExactly("cake", "jam", "banana", "cream", "honey");
        assertThat(answer.findValuesAsText("score")).startsWith("2.5", "1.5", "0.5");
        assertThat(answer.findValuesAsText("basis")).startsWith("pinned", "pinned", "behaviour");
        assertThat(server.ids("/milk/substitutes")).containsExactly("nail");
        assertThat(server.ids("/black/complements")).contains("milk");
        assertThat(server.ids("/tea/complements?limit=1")).containsExactly("cake");
        assertThat(server.warnings).singleElement().asString().contains("--overrides", "'soap'");

        server.rewrite(server.stock, "cake");
        assertThat(server.ids("/tea/complements?exclude=jam&limit=1")).containsExactly("banana");
    }

    @Test
    void aCartTakesThePinsAndBlocksOfAllItsProducts() throws Exception {
        server.rewrite(server.overrides, """
                Action;Note;product_id;related_id;list
                pin;"a promotion; until May";coffee;cake;complements
                pin;;coffee;black;complements
                block;;black;cream;complements
                block;;nail;banana;complements
                """);

        assertThat(ApiClient.ids(api.cart("{'product_ids':['black','coffee'],'top_up':false}")))
                .containsExactly("cake", "banana", "milk");
        assertThat(ApiClient.ids(api.cart("{'product_ids':['nail'],'limit':1}")))
                .as("the best-sellers")
                .containsExactly("rye");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tea,similar,jam,pi   | the action is 'pi'
            tea,similar,ja       | has no action
            tea,alike,jam,pin    | the list is 'alike'
            tea,similar,tea,pin  | its own list
            tea,similar,"jam,pin | several lines
            """)
    void aBrokenFileLeavesTheLastRulesInForce(String row, String fault) throws Exception {
        server.rewrite(server.overrides, "tea,similar,rye,pin\n");
        server.rewrite(server.overrides, "tea,similar,cake,pin\n" + row + "\ntea,similar,milk,pin\n");
        server.data.refreshFiles();

        assertThat(server.ids("/tea/similar")).containsExactly("rye", "black", "coffee");
        assertThat(server.warnings).singleElement().asString().contains(server.overrides + ", line 2", fault);
        assertThat(api.send("GET", "/metrics", "").body()).contains("basketrho_serve_files_unusable 1");
        assertThatThrownBy(() -> new ReloadedFile<>(OverridesFile.FORMAT, StoragePath.of(server.overrides)))
                .hasMessageContaining(fault);

        server.rewrite(server.overrides, "");
        assertThat(server.ids("/tea/similar")).containsExactly("black", "coffee");
        assertThat(api.send("GET", "/metrics", "").body()).contains("basketrho_serve_files_unusable 0");
    }

    @Test
    void aFileThatIsGrowingOrTooLargeOrGoneChangesNothing() throws Exception {
        server.rewrite(server.overrides, "tea,similar,black,block\n");
        for (int rows = 0; rows < 3; rows++) {
            Files.writeString(server.overrides, "jam,similar,rye,pin\n".repeat(rows));
            server.data.refreshFiles();
        }
        try (RandomAccessFile file = new RandomAccessFile(server.overrides.toFile(), "rw")) {
            file.setLength((8 << 20) + 1);
        }
        server.data.refreshFiles();
        server.data.refreshFiles();
        Files.delete(server.overrides);
        server.data.refreshFiles();
        Files.createFile(server.overrides);

        assertThat(server.ids("/tea/similar")).doesNotContain("black");
        assertThat(server.warnings)
                .satisfiesExactly(
                        large -> assertThat(large).contains("limit of 8 MiB"),
                        gone -> assertThat(gone).contains("cannot be read"));
    }

    @Test
    void anEtagHoldsOnAnyReplicaAndAtAnyAgeUntilTheAnswerChanges() throws Exception {
        String path = "/v1/products/tea/complements";
        String tag = api.send("GET", path, "").headers().firstValue("ETag").orElseThrow();
        try (TestServer replica = new TestServer(folder, result -> CornerShop.create()).ready()) {
            HttpResponse<String> same = replica.api.send("GET", path, "", "If-None-Match", "\"other\", " + tag);
            assertThat(same.statusCode()).isEqualTo(304);
            assertThat(same.headers().allValues("ETag")).containsExactly(tag);
            assertThat(same.body()).isEmpty();

            replica.data.lists.use(result -> CornerShop.create().withProducts(Map.of()));
            assertThat(replica.api.send("GET", path, "", "If-None-Match", tag).statusCode())
                    .isEqualTo(200);
        }
        assertThat(List.of(tagAtAge(0), tagAtAge(12))).containsOnly(tagAtAge(1));

        server.rewrite(server.stock, "coffee");
        assertThat(api.send("GET", path, "", "If-None-Match", tag).statusCode()).isEqualTo(304);
        server.rewrite(server.stock, "milk");
        assertThat(api.send("GET", path, "", "If-None-Match", tag).statusCode()).isEqualTo(200);
        server.rewrite(server.stock, "");
        server.rewrite(server.overrides, "tea,complements,rye,pin");
        assertThat(api.send("GET", path, "", "If-None-Match", tag).statusCode()).isEqualTo(200);
        assertProblem(new ApiClient(api.port(), "").send("GET", path, "", "If-None-Match", "*"), 401, "key");
    }

    private static String tagAtAge(int seconds) {
        ResultFollower.State state = ResultFollower.State.of(CornerShop.create(), null, null);
        ResultFollower.State aged = state.checked(state.checked().minusSeconds(seconds), false);
        return requireNonNull(new ProductResponses(aged, aged.recommender(), new Stock(""))
                .ofProduct("tea", new RequestParameters(null))
                .tag());
    }

    private static HttpResponse<String> preflight(TestServer to, String origin) throws Exception {
        return new ApiClient(to.api.port(), "")
                .send("OPTIONS", "/v1/lookup", "", "Origin", origin, "Access-Control-Request-Method", "POST");
    }

    @Test
    void onlyAnAllowedOriginPassesAPreflight() throws Exception {
        String shop = "https://shop.example";
        assertProblem(preflight(server, shop), 403, "--allow-origin");
        assertThat(api.send("GET", "/v1/products/tea", "", "Origin", shop)
                        .headers()
                        .map())
                .doesNotContainKey("Access-Control-Allow-Origin");

        try (TestServer open = new TestServer(folder, result -> result, "https://Shop.example:443/")) {
            HttpResponse<String> allowed = preflight(open, shop);
            assertThat(allowed.statusCode()).isEqualTo(204);
            assertThat(allowed.headers().firstValue("Access-Control-Allow-Origin"))
                    .hasValue(shop);
            for (String other : List.of("https://shop-example", "http://shop.example", shop + ".example")) {
                assertProblem(preflight(open, other), 403, other);
            }
            assertThat(open.api.send("GET", "/healthz", "").headers().allValues("Vary"))
                    .contains("Origin");
        }
        for (String bad : List.of("shop.example", "https://shop.example/cart", "https://*.example", "null")) {
            assertThatThrownBy(() -> new AllowedOrigins(List.of(bad))).hasMessageContaining("is not an origin");
        }
    }
}
