package dev.basketrho.stream.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basketrho.avro.FallbackLists;
import dev.basketrho.avro.FallbackProduct;
import dev.basketrho.core.count.BasketTally;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.ProductChanges;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.rank.PartialRanking;
import dev.basketrho.core.rank.RankingSchedule;
import dev.basketrho.stream.OperatorRig;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.TileSettings;
import dev.basketrho.stream.catalog.CatalogUpdates;
import dev.basketrho.stream.rho.ListUpdate;
import dev.basketrho.stream.sink.JobNotes;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.OffersSerializer;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.task.RankerStep;
import dev.basketrho.stream.task.RowRouter;
import dev.basketrho.stream.wire.Addressed;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.junit.jupiter.api.Test;

/** The ranker's operators, each alone. Windows are an hour long, and a ranking is due after ten of them. */
class RankerOperatorsTest {
    private static final long HOUR = 3_600_000;
    private static final StreamSettings SETTINGS = OperatorRig.settings(new Eligibility(3, 0), 20);

    /** Three eligible products. */
    private static final List<List<String>> HISTORY = Stream.of(
                    "green tea,white sugar", "green tea,rye bread", "rye bread,white sugar")
            .flatMap(basket -> Collections.nCopies(2, List.of(basket.split(",", -1))).stream())
            .toList();

    private static final List<List<String>> ONE_MORE = List.of(List.of("green tea", "rye bread"));

    private static OperatorRig<PartialRanking> cooccurrenceRig() throws Exception {
        StreamExecutionEnvironment env = new StreamExecutionEnvironment().setParallelism(1);
        var ranking = new RankerSettings(RankingSchedule.fixed(Duration.ofHours(10)), true, Long.MIN_VALUE);
        var operator = new CooccurrenceOperator(
                new RowRouter(1),
                SETTINGS,
                ranking,
                CatalogUpdates.NONE,
                SETTINGS.windows(0),
                TileSettings.of(env.getConfiguration()));
        // The rig runs an operator with two inputs in a keyed harness. This one ignores the key.
        return new OperatorRig<>(OperatorRig.input(env, Addressed.TYPE)
                .connect(OperatorRig.input(env, ProductNews.TYPE))
                .keyBy(batch -> "", labels -> "", Types.STRING)
                .transform("ranker", RankerStep.PART, operator));
    }

    private static List<Addressed> changes(List<List<String>> baskets) {
        BasketTally tally = new BasketTally(Long.MIN_VALUE);
        baskets.forEach(basket -> tally.add(CountedBasket.of(new Numbering(), 0, 1, basket)));
        return tally.changes().stream()
                .map(changes -> new Addressed(0, changes))
                .toList();
    }

    private static void send(OperatorRig<PartialRanking> rig, List<List<String>> baskets, long hour) throws Exception {
        for (Addressed batch : changes(baskets)) {
            rig.send(batch, hour * HOUR);
        }
    }

    private static void close(OperatorRig<PartialRanking> rig, List<List<String>> baskets, long hour) throws Exception {
        send(rig, baskets, hour);
        rig.completeBefore(hour * HOUR);
    }

    /** Restarts, and sends the counts so far without a timestamp, as the counters do. */
    private static void restart(OperatorRig<PartialRanking> rig, List<List<String>> counted) throws Exception {
        rig.restart();
        for (Addressed batch : changes(counted)) {
            rig.send(new StreamRecord<>(batch));
        }
    }

    /** For each ranking, the hour at which its window ends and the baskets that hold both tea and bread. */
    private static List<String> rankings(OperatorRig<PartialRanking> rig) {
        return rig.takeRecords().stream()
                .map(record -> (record.getTimestamp() + 1) / HOUR + "h: "
                        + record.getValue().rows().get(0).sharedWith(1))
                .toList();
    }

    private static List<List<String>> join(List<List<String>> some, List<List<String>> more) {
        return Stream.concat(some.stream(), more.stream()).toList();
    }

    @Test
    void theScheduleSurvivesARestartAndARankingSeesNoLaterWindow() throws Exception {
        try (OperatorRig<PartialRanking> rig = cooccurrenceRig()) {
            send(rig, ONE_MORE, 10);
            close(rig, HISTORY, 1);
            assertThat(rankings(rig)).containsExactly("1h: 2");

            rig.completeBefore(10 * HOUR);
            restart(rig, join(HISTORY, ONE_MORE));
            close(rig, ONE_MORE, 11);
            restart(rig, join(HISTORY, join(ONE_MORE, ONE_MORE)));
            close(rig, ONE_MORE, 12);

            assertThat(rankings(rig)).containsExactly("11h: 4");
        }
    }

    @Test
    void aNewProductGetsFallbacksAndThenProvisionalListsBetweenRankings() throws Exception {
        List<List<String>> newcomer = List.of(List.of("black tea", "white sugar"));
        try (OperatorRig<PartialRanking> rig = cooccurrenceRig()) {
            close(rig, HISTORY, 1);
            close(rig, newcomer, 2);
            assertThat(rig.takeSideOutput(CooccurrenceOperator.FALLBACKS))
                    .singleElement()
                    .satisfies(record -> {
                        assertThat(record.getValue().product()).isEqualTo("black tea");
                        assertThat(record.getValue().similar())
                                .extracting(Recommendation::id)
                                .containsExactly("green tea");
                    });

            restart(rig, join(HISTORY, newcomer));
            close(rig, join(newcomer, newcomer), 3);

            assertThat(rig.takeSideOutput(CooccurrenceOperator.FALLBACKS))
                    .map(StreamRecord::getValue)
                    .containsExactly(ProductRecommendations.none("black tea", true));
            assertThat(rig.takeSideOutput(CooccurrenceOperator.UPDATES))
                    .singleElement()
                    .satisfies(record -> {
                        ProductRecommendations lists = ((ListUpdate.Ranked) record.getValue()).lists();
                        assertThat(lists.product()).isEqualTo("black tea");
                        assertThat(lists.complements())
                                .extracting(Recommendation::id)
                                .containsExactly("white sugar");
                    });
            assertThat(rankings(rig)).containsExactly("1h: 2");
        }
    }

    @Test
    void aProductWhoseBasketsExpireIsWithdrawnFromEveryKeyGroup() throws Exception {
        try (OperatorRig<PartialRanking> rig = cooccurrenceRig()) {
            close(rig, HISTORY, 1);
            restart(rig, HISTORY);
            ProductChanges.Builder expired = new ProductChanges.Builder();
            expired.add("rye bread", -2, 0, -2);
            rig.send(new Addressed(0, expired.build()), 2 * HOUR);
            rig.completeBefore(2 * HOUR);

            List<ListUpdate> updates = rig.takeSideOutput(CooccurrenceOperator.UPDATES).stream()
                    .map(StreamRecord::getValue)
                    .toList();
            assertThat(updates)
                    .allMatch(
                            update -> ((ListUpdate.Withdrawn) update).products().equals(List.of("rye bread")));
            assertThat(updates.stream()
                            .map(update -> Keys.groupOf(update.key()))
                            .distinct())
                    .hasSize(StateLayout.KEY_GROUPS);
        }
    }

    @Test
    void theEndOfTheInputRanksInTheLastWindow() throws Exception {
        try (OperatorRig<PartialRanking> rig = cooccurrenceRig()) {
            close(rig, HISTORY, 1);
            send(rig, ONE_MORE, 2);
            send(rig, ONE_MORE, 3);
            rig.endInput();

            assertThat(rankings(rig)).containsExactly("1h: 2", "3h: 4");
        }
    }

    @Test
    void ifTheLastWindowClosedUnrankedTheEndOfTheInputRanksInTheNext() throws Exception {
        try (OperatorRig<PartialRanking> rig = cooccurrenceRig()) {
            close(rig, HISTORY, 1);
            close(rig, ONE_MORE, 2);
            rig.endInput();

            assertThat(rankings(rig)).containsExactly("1h: 2", "3h: 3");
        }
    }

    @Test
    void aRestartRemembersWhetherTheLastWindowWasRanked() throws Exception {
        try (OperatorRig<PartialRanking> ranked = cooccurrenceRig();
                OperatorRig<PartialRanking> unranked = cooccurrenceRig()) {
            close(ranked, HISTORY, 1);
            restart(ranked, HISTORY);
            ranked.endInput();
            close(unranked, HISTORY, 1);
            close(unranked, ONE_MORE, 2);
            restart(unranked, join(HISTORY, ONE_MORE));
            unranked.endInput();

            assertThat(rankings(ranked)).containsExactly("1h: 2");
            assertThat(rankings(unranked)).containsExactly("1h: 2", "2h: 3");
        }
    }

    @Test
    void aStepWaitsForAllPartsOfAWindowAndCannotSaveHalfOfThem() throws Exception {
        RankerStep<List<Long>> listTotals = (parts, task, out) -> out.accept(
                parts.stream().map(PartialRanking::totalCoPurchases).collect(Collectors.toCollection(ArrayList::new)));
        LongFunction<PartialRanking> part =
                total -> new PartialRanking(total, List.of(), List.of(), List.of(), List.of());
        try (OperatorRig<List<Long>> rig = new OperatorRig<>(OperatorRig.input(RankerStep.PART)
                .transform("step", Types.LIST(Types.LONG), new RankerStepOperator<>(listTotals)))) {
            rig.send(part.apply(1), HOUR);
            rig.send(part.apply(3), 2 * HOUR);
            rig.send(part.apply(2), HOUR);
            assertThat(rig.take()).isEmpty();

            rig.completeBefore(2 * HOUR);
            rig.restart();
            rig.send(part.apply(4), 3 * HOUR);
            rig.completeBefore(3 * HOUR);
            assertThat(rig.take()).containsExactly(List.of(1L, 2L), List.of(3L), List.of(4L));

            rig.send(part.apply(5), 4 * HOUR);
            assertThatThrownBy(rig::restart).hasStackTraceContaining("needs aligned checkpoints");
        }
    }

    @Test
    void fallbacksAreSentAgainOnlyOnceTheyHaveMovedFromWhatWasLastSent() throws Exception {
        try (OperatorRig<FallbackLists> rig = new OperatorRig<>(
                FallbackOperator.define(OperatorRig.input(OffersSerializer.TYPE), 0.1, JobNotes.NONE))) {
            long end = 0;
            // A score of 0 stands for empty lists.
            for (double score : new double[] {0, 0.5, 0.56, 0.62, 0, 0}) {
                List<Recommendation> similar = score == 0
                        ? List.of()
                        : List.of(new Recommendation("b", score, Basis.NAME, Recommendation.UNKNOWN, false));
                end += HOUR;
                rig.send(new ProductRecommendations("a", true, similar, List.of(), List.of(), List.of()), end);
                rig.completeBefore(end);
                rig.restart();
            }

            assertThat(rig.take())
                    .containsExactly(
                            fallback(2, new FallbackProduct("b", 0.5, "name")),
                            fallback(4, new FallbackProduct("b", 0.62, "name")),
                            fallback(5));
        }
    }

    private static FallbackLists fallback(long hour, FallbackProduct... similar) {
        return new FallbackLists(Instant.ofEpochMilli(hour * HOUR), "a", List.of(similar), List.of(), List.of());
    }
}
