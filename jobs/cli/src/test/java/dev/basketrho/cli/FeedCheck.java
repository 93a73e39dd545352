package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.core.NaiveRho;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Replays a feed as its consumer would, and holds what the consumer then knows against the naive formula. */
final class FeedCheck {
    private static final double ROUNDING = 1e-12;

    private final TestShop shop;
    private final int minBaskets;
    private final int topK;
    private final double minChange;
    private final Map<String, JsonNode> lists = new HashMap<>();
    private final Map<Set<String>, Double> watched = new HashMap<>();
    private final Map<String, JsonNode> lastRecords = new HashMap<>();
    private final Map<Set<String>, JsonNode> lastUpdates = new HashMap<>();
    Duration horizon;
    int windows;
    int droppedPairs;

    FeedCheck(TestShop shop, int minBaskets, int topK, double minChange) {
        this.shop = shop;
        this.minBaskets = minBaskets;
        this.topK = topK;
        this.minChange = minChange;
    }

    /** Applies a run's records, and checks each window that ends in the given range. */
    void replay(Outputs run, Predicate<Instant> complete) throws IOException {
        replay(run.records("related"), run.records("updates"), complete);
    }

    void replay(List<JsonNode> allLists, List<JsonNode> allUpdates, Predicate<Instant> complete) {
        Function<JsonNode, Instant> windowEnd =
                record -> Instant.parse(record.get("window_end").asText());
        Map<Instant, List<JsonNode>> related = allLists.stream().collect(Collectors.groupingBy(windowEnd));
        Map<Instant, List<JsonNode>> updates = allUpdates.stream().collect(Collectors.groupingBy(windowEnd));
        SortedSet<Instant> ends = new TreeSet<>(related.keySet());
        ends.addAll(updates.keySet());
        for (Instant end : ends) {
            List<JsonNode> newLists = related.getOrDefault(end, List.of());
            assertThat(newLists.stream().map(list -> List.of(list.get("product_id"), list.path("run"))))
                    .doesNotHaveDuplicates();
            newLists.forEach(this::applyList);
            updates.getOrDefault(end, List.of()).forEach(this::applyUpdate);
            if (complete.test(end)) {
                check(
                        shop.between(horizon == null ? Instant.MIN : end.minus(horizon), end),
                        updates.getOrDefault(end, List.of()));
                windows++;
            }
        }
    }

    private void applyList(JsonNode record) {
        lists.put(record.get("product_id").asText(), record.get("related"));
        JsonNode before = lastRecords.put(record.get("product_id").asText(), record);
        if (isOfSameRun(record, before)
                && Stream.of("product_id", "relation")
                        .allMatch(field -> before.findValues(field).equals(record.findValues(field)))) {
            List<JsonNode> was = figures(before);
            List<JsonNode> is = figures(record);
            assertThat(IntStream.range(0, is.size()))
                    .as("a record is sent again only if it moved: %s", record)
                    .anyMatch(i -> Math.abs(is.get(i).asDouble() - was.get(i).asDouble()) > minChange);
        }
    }

    /** A new run begins with all its lists and pairs, whether they have moved or not. */
    private static boolean isOfSameRun(JsonNode record, JsonNode before) {
        return before != null && before.path("run").equals(record.path("run"));
    }

    private static List<JsonNode> figures(JsonNode record) {
        return Stream.of("rho", "score")
                .flatMap(field -> record.findValues(field).stream())
                .toList();
    }

    private void applyUpdate(JsonNode update) {
        Set<String> pair =
                Set.of(update.get("product_a").asText(), update.get("product_b").asText());
        Double before = watched.remove(pair);
        assertThat(update.get("previous_rho").numberValue()).as("%s", update).isEqualTo(before);
        if (!update.get("watched").asBoolean()) {
            droppedPairs++;
            return;
        }
        watched.put(pair, update.get("rho").asDouble());
        if (isOfSameRun(update, lastUpdates.put(pair, update)) && before != null) {
            assertThat(Math.abs(before - update.get("rho").asDouble())).isGreaterThan(minChange);
        }
    }

    private void check(NaiveRho naive, List<JsonNode> updates) {
        Map<String, Map<String, Double>> rho = naive.rho(minBaskets, 0);
        lists.values().removeIf(JsonNode::isEmpty);
        assertThat(lists.keySet()).isEqualTo(rho.keySet());
        Set<Set<String>> listedPairs = new HashSet<>();
        lists.forEach((product, list) -> {
            List<Double> best = rho.get(product).values().stream()
                    .sorted(Comparator.reverseOrder())
                    .limit(topK)
                    .toList();
            assertThat(list).hasSameSizeAs(best);
            for (int rank = 0; rank < best.size(); rank++) {
                String other = list.get(rank).get("product_id").asText();
                assertThat(rho.get(product).get(other)).isCloseTo(best.get(rank), within(ROUNDING));
                assertThat(list.get(rank).get("rho").asDouble())
                        .isCloseTo(best.get(rank), within(minChange + ROUNDING));
                assertThat(watched.get(Set.of(product, other))).isCloseTo(best.get(rank), within(minChange + ROUNDING));
                listedPairs.add(Set.of(product, other));
            }
        });
        assertThat(watched.keySet()).isEqualTo(listedPairs);
        for (JsonNode update : updates) {
            String a = update.get("product_a").asText();
            String b = update.get("product_b").asText();
            Double expected = rho.getOrDefault(a, Map.of()).get(b);
            assertThat(update.get("rho").isNull()).as("%s", update).isEqualTo(expected == null);
            if (expected != null) {
                assertThat(update.get("rho").asDouble()).isCloseTo(expected, within(ROUNDING));
                assertThat(update.get("baskets_both").asLong()).isEqualTo(naive.both(a, b));
            }
        }
    }
}
