package dev.basketrho.batch.pairs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.batch.AnalysisSettings;
import dev.basketrho.batch.TestSettings;
import dev.basketrho.batch.demand.DemandFits;
import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.batch.products.Scope;
import dev.basketrho.core.NaiveRho;
import dev.basketrho.core.count.BasketTally;
import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.PairChanges;
import dev.basketrho.stream.wire.Addressed;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.OneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;

class TileReaderTest {
    @Test
    void eachProductOfTheCategoryGetsItsClosestOfThatCategoryByTheFormula() throws Exception {
        Random random = new Random(1);
        NaiveRho naive = new NaiveRho();
        BasketTally tally = new BasketTally();
        for (int number = 0; number < 200; number++) {
            List<String> basket = random.ints(3, 0, 8)
                    .distinct()
                    .mapToObj(product -> "p" + product)
                    .toList();
            naive.add(basket.stream().collect(Collectors.toMap(id -> id, id -> 1)), 1);
            tally.add(CountedBasket.of(new Numbering(), 0, 1, basket));
        }
        List<ProductFacts> products = IntStream.range(0, 8)
                .mapToObj(product -> new ProductFacts("p" + product, "", product < 5 ? "tea" : "soap", "", 50, 0, 100))
                .toList();
        AnalysisSettings settings = TestSettings.of(1, List.of(), "tea", List.of());
        Scope scope = Scope.of(products, settings);
        TileReader reader = new TileReader(scope, new RhoReader(scope, DemandFits.NONE, settings, List.of()), false);
        reader.readFrom(
                new StreamExecutionEnvironment()
                        .setParallelism(1)
                        .fromSequence(0, 0)
                        .flatMap((number, out) -> {}, Addressed.CHANGES_TYPE),
                "tiles");

        try (var harness = new OneInputStreamOperatorTestHarness<>(reader)) {
            harness.setup(Finding.TYPE.createSerializer(new SerializerConfigImpl()));
            harness.open();
            for (CountChanges changes : tally.changes().stream()
                    .filter(PairChanges.class::isInstance)
                    .toList()) {
                harness.processElement(new Addressed(0, changes), 0);
            }
            reader.endInput();

            assertThat(harness.getSideOutput(TileReader.CANDIDATES))
                    .map(StreamRecord::getValue)
                    .hasSize(5)
                    .allSatisfy(list -> {
                        double highest = IntStream.range(0, 5)
                                .mapToObj(other -> "p" + other)
                                .filter(other -> !other.equals(list.product()))
                                .mapToDouble(other ->
                                        naive.rho(0, 0).get(list.product()).get(other))
                                .max()
                                .orElseThrow();
                        assertThat(list.entries())
                                .singleElement()
                                .satisfies(entry ->
                                        assertThat(entry.neighbour().rho()).isCloseTo(highest, within(1e-12)));
                    });
        }
    }
}
