package dev.basketrho.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/** The real job's alerts against the simulator's truth. */
final class AlertBenchmark {
    private static final int DAYS = 140;
    private static final int SEEDS = 3;
    private static final int CHANGES = 10;
    private static final int IN_TIME_DAYS = 14;
    private static final ObjectMapper JSON = new ObjectMapper();

    private AlertBenchmark() {}

    static void run(Scoreboard board) throws Exception {
        int falseAlerts = 0;
        IntSummaryStatistics days = new IntSummaryStatistics();
        long mostAlerts = 0;
        for (int seed = 1; seed <= SEEDS; seed++) {
            falseAlerts += alerts(simulate(seed, 0)).size();
            Path shop = simulate(SEEDS + seed, CHANGES);
            List<JsonNode> alerts = alerts(shop);
            for (JsonNode change :
                    JSON.readTree(shop.resolve("truth.json").toFile()).path("changes")) {
                Instant changed = Instant.parse(change.path("date").asText() + "T00:00:00Z");
                List<Integer> after = alerts.stream()
                        .filter(alert -> names(alert, change.path("product_id")))
                        .map(alert -> (int) Duration.between(
                                        changed,
                                        Instant.parse(alert.path("window_end").asText()))
                                .toDays())
                        .toList();
                after.stream()
                        .filter(day -> day > 0 && day <= IN_TIME_DAYS)
                        .min(Integer::compare)
                        .ifPresent(days::accept);
                mostAlerts = Math.max(mostAlerts, after.size());
            }
        }
        board.add("alerts where nothing changes", falseAlerts + " in " + SEEDS * DAYS + " windows");
        board.add(
                "planted changes named within " + IN_TIME_DAYS + " days",
                days.getCount() + " of " + SEEDS * CHANGES + ", after " + days.getMin() + " to " + days.getMax()
                        + " days; most alerts for one: " + mostAlerts);
    }

    private static boolean names(JsonNode alert, JsonNode product) {
        return Stream.concat(
                        Stream.of(alert.path("product_id"), alert.path("related_id")),
                        alert.path("also").valueStream())
                .anyMatch(product::equals);
    }

    private static Path simulate(int seed, int changes) throws Exception {
        Path shop = Workload.emptyFolder("shop-" + seed);
        Processes.run("./basketrho", "simulate", "--out", shop, "--seed", seed, "--days", DAYS, "--changes", changes);
        return shop;
    }

    private static List<JsonNode> alerts(Path shop) throws Exception {
        Processes.run(
                "./basketrho",
                "stream",
                shop.resolve("receipts.csv"),
                "--catalog",
                shop.resolve("catalog.csv"),
                "--out",
                shop.resolve("out"),
                "--window=1d",
                "--horizon=28d",
                "--format=jsonl");
        List<JsonNode> alerts = new ArrayList<>();
        try (DirectoryStream<Path> parts = Files.newDirectoryStream(shop.resolve("out/alerts"), "part-*")) {
            for (Path part : parts) {
                for (String line : Files.readAllLines(part)) {
                    alerts.add(JSON.readTree(line));
                }
            }
        }
        return alerts;
    }
}
