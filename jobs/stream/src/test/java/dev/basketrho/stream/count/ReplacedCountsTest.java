package dev.basketrho.stream.count;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.catalog.CatalogSnapshot;
import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.stream.OperatorRig;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.catalog.CatalogUpdates;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.wire.Addressed;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whenever the replacements change or the job restarts, what a counter has sent adds up to the counts under the current ids. */
class ReplacedCountsTest {
    private static final long HOUR = 3_600_000;
    private static final int PRODUCTS = 6;

    private record Sale(long hour, int one, int other) {}

    private static Map<Integer, Integer> randomSuccessors(Random random) {
        Map<Integer, Integer> successors = new HashMap<>();
        for (int product = 0; product < PRODUCTS / 2; product++) {
            if (random.nextBoolean()) {
                successors.put(product, PRODUCTS / 2 + random.nextInt(2));
            }
        }
        return successors;
    }

    private static CatalogSnapshot catalogOf(Map<Integer, Integer> successors) {
        Map<String, Availability> replaced = new HashMap<>();
        successors.forEach((old, current) -> replaced.put("p" + old, Availability.replacedBy("p" + current)));
        return new CatalogSnapshot(Map.of(), replaced);
    }

    private static Map<Set<String>, Long> expected(List<Sale> sales, long hour, Map<Integer, Integer> successors) {
        Map<Set<String>, Long> counts = new HashMap<>();
        for (Sale sale : sales) {
            int one = successors.getOrDefault(sale.one, sale.one);
            int other = successors.getOrDefault(sale.other, sale.other);
            if (sale.hour <= hour && one != other) {
                counts.merge(Set.of("p" + one, "p" + other), 1L, Long::sum);
            }
        }
        return counts;
    }

    private static Map<Set<String>, Long> sumThrough(long hour, List<StreamRecord<? extends CountChanges>> sent) {
        Map<Set<String>, Long> counts = new HashMap<>();
        for (StreamRecord<? extends CountChanges> record : sent) {
            if (record.getValue() instanceof PairChanges pairs && record.getTimestamp() < hour * HOUR) {
                for (int e = 0; e < pairs.size(); e++) {
                    Set<String> pair = Set.of(pairs.ids()[pairs.first()[e]], pairs.ids()[pairs.second()[e]]);
                    counts.merge(pair, pairs.baskets()[e], Long::sum);
                }
            }
        }
        counts.values().removeIf(count -> count == 0);
        return counts;
    }

    private static OperatorRig<CountChanges> counter() throws Exception {
        StreamExecutionEnvironment env = new StreamExecutionEnvironment().setParallelism(1);
        var versions = OperatorRig.input(env, TypeInformation.of(CatalogSnapshot.class));
        return new OperatorRig<>(PairCounter.count(
                OperatorRig.input(env, Addressed.TYPE),
                StreamSettings.DEFAULTS.windows(0),
                new CatalogUpdates(CatalogSnapshot.EMPTY, Optional.of(versions))));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void everyWindowHasTheCountsOfTheCatalogThatIsInForceInIt(int seed) throws Exception {
        Random random = new Random(seed);
        List<Sale> sales = new ArrayList<>();
        List<StreamRecord<? extends CountChanges>> sent = new ArrayList<>();
        // By the first hour in which each is in force.
        TreeMap<Long, Map<Integer, Integer>> versions = new TreeMap<>(Map.of(0L, randomSuccessors(random)));
        try (OperatorRig<CountChanges> rig = counter()) {
            boolean hasStarted = false;
            for (long closed = 0; closed < 60; ) {
                for (int more = random.nextInt(5); more > 0; more--) {
                    int one = random.nextInt(PRODUCTS - 1);
                    Sale sale = new Sale(closed + 1 + random.nextInt(4), one, random.nextInt(one + 1, PRODUCTS));
                    sales.add(sale);
                    PairChanges.Builder change = new PairChanges.Builder();
                    ProductPair pair = ProductPair.of("p" + sale.one, "p" + sale.other);
                    change.add(pair, 1);
                    rig.send(new Addressed(Keys.groupOf(pair), change.build()), sale.hour * HOUR);
                }
                if (!hasStarted) {
                    // A start has only the latest version, which may arrive after some counts.
                    versions = new TreeMap<>(Map.of(0L, versions.lastEntry().getValue()));
                    rig.sendSecond(new StreamRecord<>(catalogOf(versions.get(0L)), Long.MIN_VALUE));
                    hasStarted = true;
                }
                if (random.nextInt(3) == 0) {
                    // The stamps may run ahead of this task's watermark.
                    long stamp = Math.max(closed + random.nextInt(3), versions.lastKey() - 1);
                    versions.put(stamp + 1, randomSuccessors(random));
                    rig.sendSecond(new StreamRecord<>(catalogOf(versions.get(stamp + 1)), stamp * HOUR - 1));
                }
                long from = closed + 1;
                closed += 1 + random.nextInt(3);
                rig.completeBefore(closed * HOUR);
                sent.addAll(rig.takeRecords());
                for (long hour = from; hour <= closed; hour++) {
                    assertThat(sumThrough(hour, sent))
                            .as("hour %d", hour)
                            .isEqualTo(expected(
                                    sales, hour, versions.floorEntry(hour).getValue()));
                }
                if (random.nextInt(5) == 0) {
                    rig.restart();
                    sent.clear();
                    hasStarted = false;
                }
            }
        }
    }
}
