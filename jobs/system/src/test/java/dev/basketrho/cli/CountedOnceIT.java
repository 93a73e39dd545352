package dev.basketrho.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.input.text.Lists;
import dev.basketrho.stream.state.SavepointInfo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Deals one shop's receipts at random into overlapping exports, messages and retractions. Each is a run of its own, from the
 * last one's savepoint, with any parallelism and backend. Give {@code -Dcounted.seeds=N} to try more seeds.
 */
@Timeout(600)
class CountedOnceIT {
    private static final int DAYS = 40;
    private static final int RUNS = 7;

    private enum Step {
        EXPORTS,
        JOINED_EXPORTS,
        MESSAGES,
        RETRACTION
    }

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private Random random;
    private List<List<TestShop.Line>> byTime;
    private int files;

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("counted.seeds", 1));
    }

    private List<List<TestShop.Line>> anyPeriod() {
        int from = random.nextInt(byTime.size() - 1);
        return byTime.subList(from, random.nextInt(from + 1, Math.min(byTime.size(), from + byTime.size() / 2)) + 1);
    }

    private Path write(List<List<TestShop.Line>> baskets, boolean isSortedAnew) throws IOException {
        List<TestShop.Line> lines =
                new ArrayList<>(baskets.stream().flatMap(List::stream).toList());
        if (isSortedAnew) {
            Collections.shuffle(lines, random);
        }
        return TestShop.write(folder.resolve("export-" + files++ + ".csv"), lines);
    }

    /** Returns the topic's address. Each line has its place in the basket as its id. */
    private static String send(String topic, List<List<TestShop.Line>> baskets) throws Exception {
        List<String> messages = baskets.stream()
                .flatMap(basket -> IntStream.range(0, basket.size())
                        .mapToObj(line -> basket.get(line).json().replace("}", ",\"line_id\":" + line + "}")))
                .toList();
        Rig.broker().createTopic(topic, 1);
        Rig.broker().send(topic, messages, message -> 0, message -> message.getBytes(UTF_8));
        return Rig.broker().address(topic);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anyDealEndsWithTheResultOfOneCleanRun(long seed) throws Exception {
        random = new Random(seed);
        TestShop shop = new TestShop(seed, DAYS, 15, 12, 600);
        byTime = shop.baskets.stream()
                .sorted(Comparator.comparing(basket -> basket.get(0).time()))
                .toList();
        List<Step> steps = new ArrayList<>(List.of(Step.values()));
        random.ints(RUNS - 1 - steps.size(), 0, steps.size()).forEach(step -> steps.add(Step.values()[step]));
        Collections.shuffle(steps, random);
        steps.add(0, Step.EXPORTS);

        Set<List<TestShop.Line>> counted = new HashSet<>();
        List<Object> from = List.of();
        for (int run = 0; run < steps.size(); run++) {
            List<List<TestShop.Line>> some = anyPeriod();
            List<List<TestShop.Line>> both = Lists.concat(some, anyPeriod());
            List<Object> input =
                    switch (steps.get(run)) {
                        case EXPORTS ->
                            List.of(
                                    write(some, random.nextBoolean()),
                                    write(both.subList(some.size(), both.size()), random.nextBoolean()));
                        case JOINED_EXPORTS -> List.of(write(both, false));
                        case MESSAGES -> List.of(send("dealt-" + seed + "-" + run, both), "--idle-timeout=2s");
                        case RETRACTION -> List.of(write(some, random.nextBoolean()), "--retract");
                    };
            Path out = folder.resolve("run-" + run);
            Cli cli = Cli.succeed(
                    "stream",
                    input,
                    from,
                    "--window=all",
                    "--min-baskets=4",
                    "--out",
                    out,
                    "--parallelism=" + random.nextInt(1, 4),
                    random.nextInt(3) == 0 ? List.of("-Dstate.backend.type=rocksdb") : List.of());
            if (steps.get(run) == Step.RETRACTION) {
                some.forEach(counted::remove);
            } else {
                counted.addAll(both);
            }

            assertThat(SavepointInfo.read(out).baskets())
                    .as("after run %d of %s", run, steps)
                    .isEqualTo(counted.size());
            assertThat(cli.err()).doesNotContain("other contents", "counted twice");
            from = List.of("--from-savepoint", out);
        }

        Cli.succeed("run", write(byTime, true), from, "--out", folder.resolve("dealt"));
        Cli.succeed("run", write(byTime, false), "--min-baskets=4", "--out", folder.resolve("clean"));
        new Outputs(folder.resolve("dealt")).assertCountsAndRho(shop, 4);
        assertThat(new Outputs(folder.resolve("clean")).table("demand.csv")).isNotEmpty();
        for (String table : List.of("products.csv", "related.csv", "demand.csv", "elasticities.csv")) {
            assertThat(folder.resolve("dealt").resolve(table))
                    .hasSameBinaryContentAs(folder.resolve("clean").resolve(table));
        }
    }
}
