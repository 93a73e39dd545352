package dev.basketrho.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.cli.TestShop.Line;
import dev.basketrho.core.NaiveRho;
import dev.basketrho.serve.ApiClient;
import dev.basketrho.system.Program;
import dev.basketrho.system.S3Server;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The catalog changes under a live job and a running `serve`. From day 2 on, the receipts have the id n2 in place of p2. */
@Timeout(600)
class CatalogIT {
    private static final TestShop SHOP = new TestShop(25, 6, 80, 20, 1);
    private static final List<String> LISTS = List.of("similar", "substitutes", "complements");

    private static final List<String> SHELVES = List.of("Tea", "Soap", "Bread", "Cheese");

    private record Row(String name, String shelf, String status, String replacedBy) {}

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private final Map<String, Row> catalog = new LinkedHashMap<>();

    CatalogIT() {
        for (int number = 0; number < 20; number++) {
            catalog.put("p" + number, new Row("Item p" + number, SHELVES.get(number % SHELVES.size()), "", ""));
        }
    }

    private static Line recoded(Line line) {
        boolean isNew = line.product().equals("p2") && !line.time().isBefore(TestShop.day(2));
        return new Line(line.basket(), isNew ? "n2" : line.product(), line.time(), line.quantity(), line.cents());
    }

    private static void sendDays(String topic, int from, int to) throws Exception {
        Rig.send(
                topic,
                SHOP.basketsOfDays(from, to).stream().map(CatalogIT::recoded).toList());
    }

    /** Waits until every product's highest rho is the reference's, with p2 rewritten to n2 or not. */
    private static void awaitRho(ApiClient api, int day, boolean isRewritten) throws Exception {
        NaiveRho naive = new NaiveRho();
        for (List<Line> basket : SHOP.baskets) {
            if (basket.get(0).time().isBefore(TestShop.day(day))) {
                naive.add(
                        basket.stream()
                                .map(line -> isRewritten && line.product().equals("p2")
                                        ? "n2"
                                        : recoded(line).product())
                                .collect(Collectors.toMap(id -> id, id -> 1, Integer::sum)),
                        1);
            }
        }
        for (Map.Entry<String, Map<String, Double>> row : naive.rho(4, 0).entrySet()) {
            double highest = Collections.max(row.getValue().values());
            api.await(
                    "/v1/products/" + row.getKey(),
                    answer -> answer.path("product_id").asText().equals(row.getKey())
                            && Math.abs(answer.at("/related/0/rho").asDouble() - highest) < 1e-12);
        }
    }

    /** Returns each product's three lists, by their route. */
    private Map<String, List<String>> allLists(ApiClient api) throws Exception {
        Map<String, List<String>> lists = new HashMap<>();
        for (String id : catalog.keySet()) {
            for (String list : LISTS) {
                lists.put(id + "/" + list, ApiClient.ids(api.get("/v1/products/" + id + "/" + list)));
            }
        }
        return lists;
    }

    private List<String> offered(ApiClient api) throws Exception {
        return Stream.concat(
                        allLists(api).values().stream().flatMap(List::stream),
                        ApiClient.ids(api.cart("{'product_ids':[],'limit':100}")).stream())
                .distinct()
                .toList();
    }

    private Program stream(String log, String topic, Object... more) throws Exception {
        return Rig.basketrho(
                folder.resolve(log),
                "stream",
                Rig.broker().address(topic),
                "--sink",
                Rig.broker().address(topic + "-lists"),
                "--out",
                folder.resolve("out"),
                Rig.EXACT_FEED,
                "--lateness=30d",
                "--idle-timeout=1s",
                Cli.THREE_SHARES,
                "-Dexecution.checkpointing.interval=1s",
                List.of(more));
    }

    private void addDiscontinueAndRecode() {
        catalog.put("p1", new Row("Item p1", "Soap", "discontinued", ""));
        catalog.put("p2", new Row("Item p2", "Bread", "discontinued", "n2"));
        catalog.put("n2", new Row("Item p2 in a new box", "Bread", "", ""));
        catalog.put("fresh", new Row("Rose soap", "Soap", "", ""));
    }

    private void assertShowsTheChanges(ApiClient api, int day) throws Exception {
        Predicate<JsonNode> hasItems = answer -> !answer.path("items").isEmpty();
        api.await(
                "/v1/products/fresh/similar",
                hasItems.and(answer -> answer.get("source").asText().equals("name_and_shelf")));
        api.await("/v1/products/p2", answer -> answer.get("product_id").asText().equals("n2"));
        awaitRho(api, day, true);
        Program.until("the lists without p1 and p2", () -> Collections.disjoint(offered(api), List.of("p1", "p2")));

        assertThat(offered(api)).contains("n2");
        assertThat(ApiClient.ids(api.cart("{'product_ids':[],'limit':100,'exclude':['p2']}")))
                .contains("p0")
                .doesNotContain("n2");
        assertThat(api.get("/v1/products/p1").get("not_offered").asText()).isEqualTo("discontinued");
        assertThat(api.get("/v1/products/p1/similar").get("source").asText()).isEqualTo("baskets");
        JsonNode forOldId = api.get("/v1/products/p2/similar");
        assertThat(forOldId.get("source").asText()).isEqualTo("baskets");
        assertThat(ApiClient.ids(forOldId)).isNotEmpty().isEqualTo(ApiClient.ids(api.get("/v1/products/n2/similar")));
    }

    private byte[] csv() {
        return catalog.entrySet().stream()
                .map(row -> "%s,%s,%s,%s,%s\n"
                        .formatted(
                                row.getKey(),
                                row.getValue().name,
                                row.getValue().shelf,
                                row.getValue().status,
                                row.getValue().replacedBy))
                .collect(Collectors.joining("", "product_id,name,category,status,replaced_by\n", ""))
                .getBytes(UTF_8);
    }

    @Test
    void aFileOnTheStoreIsFollowedAndItsLastGoodVersionSurvivesACrash() throws Exception {
        Rig.s3().write("catalog.csv", csv());
        List<String> fromStore = List.of("--catalog=" + S3Server.BUCKET + "catalog.csv", Rig.s3Config(folder));
        Rig.broker().createTopic("recoded", 2);
        sendDays("recoded", 0, 4);
        String lists = Rig.broker().address("recoded-lists");
        try (Served served = new Served(folder, "--from", lists, fromStore);
                Served fromRecordsAlone = new Served(folder, "--from", lists)) {

            try (Program stream = stream("stream.log", "recoded", fromStore)) {
                awaitRho(served.ready().api, 4, false);
                assertThat(offered(served.api)).contains("p1", "p2", "n2");
                assertThat(served.api.send("GET", "/v1/products/fresh", "").statusCode())
                        .isEqualTo(404);

                // No receipt arrives while the catalog changes.
                addDiscontinueAndRecode();
                Rig.s3().write("catalog.csv", csv());
                assertShowsTheChanges(served.api, 4);
                assertShowsTheChanges(fromRecordsAlone.ready().api, 4);

                Rig.s3().write("catalog.csv", Arrays.copyOf(csv(), csv().length / 2));
                for (Program program : List.of(stream, served.program)) {
                    program.runUntil("the warning", () -> program.output().contains("seems to be cut off"));
                }
                assertThat(served.api.send("GET", "/metrics", "").body())
                        .contains("basketrho_serve_catalog_unusable 1.0");
                assertThat(stream.output()).doesNotContain("restarts");

                stream.process().destroyForcibly().waitFor();
            }

            try (Program stream = stream("resumed.log", "recoded", fromStore)) {
                stream.runUntil("the start", () -> stream.output().contains("Running."));
                assertThat(stream.output()).contains("The last good catalog stays in use.");

                sendDays("recoded", 4, 6);
                assertShowsTheChanges(fromRecordsAlone.api, 6);

                catalog.put("p2", new Row("Item p2", "Bread", "", ""));
                Rig.s3().write("catalog.csv", csv());
                awaitRho(served.api, 6, false);
            }
        }
    }

    private void publish(String id) throws Exception {
        Row row = catalog.get(id);
        String successor = row.replacedBy.isEmpty() ? "" : ",\"replaced_by\":\"" + row.replacedBy + "\"";
        Rig.broker()
                .put(
                        "products",
                        id,
                        "{\"name\":\"%s\",\"category\":\"%s\",\"status\":\"%s\"%s}"
                                .formatted(row.name, row.shelf, row.status, successor));
    }

    @Test
    @Tag("slow")
    void aCompactedTopicIsFollowed() throws Exception {
        Rig.broker().createTopic("products", 2);
        for (String id : catalog.keySet()) {
            publish(id);
        }
        String fromTopic = "--catalog=" + Rig.broker().address("products");
        Rig.broker().createTopic("listed", 2);
        sendDays("listed", 0, 4);
        try (Served served = new Served(folder, "--from", Rig.broker().address("listed-lists"), fromTopic);
                Program stream = stream("stream.log", "listed", fromTopic)) {
            awaitRho(served.ready().api, 4, false);

            addDiscontinueAndRecode();
            for (String id : List.of("n2", "p2", "p1", "fresh")) {
                publish(id);
            }
            assertShowsTheChanges(served.api, 4);

            Rig.broker().put("products", "p1", "{\"name\":");
            stream.runUntil("the warning", () -> stream.output().contains("not a JSON object"));
            Rig.broker().delete("products", "fresh");
            served.program.runUntil("the warning", () -> served.program.output().contains("not a JSON object"));
            served.api.await(
                    "/v1/products/fresh", answer -> answer.path("name").asText().isEmpty());
            assertThat(served.api.get("/v1/products/p1").get("not_offered").asText())
                    .isEqualTo("discontinued");
        }
    }
}
