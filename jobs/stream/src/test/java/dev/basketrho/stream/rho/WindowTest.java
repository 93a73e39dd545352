package dev.basketrho.stream.rho;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.avro.RelatedProducts;
import dev.basketrho.avro.RhoUpdate;
import dev.basketrho.core.NaiveRho;
import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.catalog.CatalogSnapshot;
import dev.basketrho.core.change.NamedPair;
import dev.basketrho.core.change.ThresholdRule;
import dev.basketrho.core.count.BasketTally;
import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.feed.Feed;
import dev.basketrho.core.feed.PairRelation;
import dev.basketrho.core.rank.Backfill;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.core.rho.Neighbours;
import dev.basketrho.stream.OperatorRig;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.alert.Finding;
import dev.basketrho.stream.alert.RuleOperator;
import dev.basketrho.stream.catalog.CatalogUpdates;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.wire.Addressed;
import dev.basketrho.stream.wire.NeighbourWire;
import dev.basketrho.stream.wire.PairNews;
import dev.basketrho.stream.wire.WireType;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.junit.jupiter.api.Test;

/** The operators that close windows, each alone. */
class WindowTest {
    private static final long HOUR = 3_600_000;
    private static final StreamSettings SETTINGS = OperatorRig.settings(new Eligibility(1, 0), 1);

    private static Neighbours closest(String other, double rho) {
        return new Neighbours("a", List.of(new Neighbour(other, rho, 1, PairRelation.UNCLEAR)), Feed.EMPTY);
    }

    private static PairNews news(PairNews.Entry... entries) {
        return new PairNews(Keys.groupOf("a"), List.of("a"), List.of(entries));
    }

    @Test
    void theTilesKeepALaterWindowsBasketsOutOfAnEarlierOne() throws Exception {
        List<List<String>> first = List.of(
                List.of("a", "b", "c"), List.of("a", "b"), List.of("c", "d"), List.of("c", "d"), List.of("b", "d"));
        List<List<String>> second = List.of(List.of("a", "d"), List.of("a", "d"), List.of("a", "c", "d"));
        DataStream<CountChanges> pairs = OperatorRig.input(Addressed.CHANGES_TYPE);
        NaiveRho naive = new NaiveRho();
        try (OperatorRig<Neighbours> rig = new OperatorRig<>(TileOperator.closest(
                pairs,
                pairs,
                SETTINGS,
                SETTINGS.windows(0),
                new PairRequests(List.of(), List.of()),
                OperatorRig.input(pairs.getExecutionEnvironment(), WireType.serializable(NamedPair.class)),
                CatalogUpdates.NONE,
                Backfill.NONE))) {
            rig.completeBefore(HOUR);
            send(second, 3 * HOUR, rig);
            send(first, 2 * HOUR, rig);
            long end = HOUR;
            for (List<List<String>> window : List.of(first, second)) {
                window.forEach(basket -> naive.add(basket.stream().collect(Collectors.toMap(id -> id, id -> 1)), 1));
                end += HOUR;
                rig.completeBefore(end);

                assertThat(rig.take())
                        .hasSize(naive.rho(1, 0).size())
                        .allSatisfy(found -> assertThat(found.list())
                                .isNotEmpty()
                                .allSatisfy(other -> assertThat(other.rho())
                                        .isCloseTo(
                                                naive.rho(1, 0)
                                                        .get(found.product())
                                                        .get(other.id()),
                                                within(1e-12))));
            }
        }
    }

    private static void send(List<List<String>> baskets, long windowEnd, OperatorRig<Neighbours> rig) throws Exception {
        BasketTally tally = new BasketTally();
        baskets.forEach(basket -> tally.add(CountedBasket.of(new Numbering(), 0, 1, basket)));
        for (CountChanges changes : tally.changes()) {
            rig.send(new Addressed(0, changes), windowEnd);
        }
    }

    @Test
    void aListIsMergedFromTheSharesAndNotSentAgainAfterARestoreUntilItMoves() throws Exception {
        try (OperatorRig<RelatedProducts> rig =
                new OperatorRig<>(ListOperator.merge(OperatorRig.input(NeighbourWire.TYPE), SETTINGS))) {
            rig.send(new ListUpdate.Closest(closest("b", 0.5)), HOUR);
            rig.send(new ListUpdate.Closest(closest("c", 0.7)), HOUR);
            rig.completeBefore(HOUR);
            rig.restart();
            rig.send(new ListUpdate.Closest(closest("c", 0.704)), 2 * HOUR);
            rig.send(new ListUpdate.Closest(closest("c", 0.708)), 3 * HOUR);
            rig.completeBefore(3 * HOUR);

            assertThat(rig.take())
                    .map(list -> list.getRelated().stream()
                            .map(other -> other.getProductId() + " " + other.getRho())
                            .toList())
                    .containsExactly(List.of("c 0.7"), List.of("c 0.708"));
        }
    }

    @Test
    void aPairThatIsWatchedNoLongerIsSentOnceMoreAndForgotten() throws Exception {
        try (OperatorRig<RhoUpdate> rig =
                new OperatorRig<>(UpdateOperator.watch(OperatorRig.input(PairNews.TYPE), 0.005))) {
            rig.send(news(new PairNews.Entry("a", "b", 0.5, 3, true)), HOUR);
            rig.completeBefore(HOUR);
            rig.restart();

            assertThat(rig.kept()).isOne();

            rig.send(news(new PairNews.Entry("a", "b", 0.2, 3, false)), 2 * HOUR);
            rig.completeBefore(2 * HOUR);

            assertThat(rig.take())
                    .map(update -> update.getPreviousRho() + " to " + update.getRho())
                    .containsExactly("null to 0.5", "0.5 to 0.2");
            assertThat(rig.kept()).isZero();
        }
    }

    @Test
    void aCheckpointThatWouldLoseHalfAWindowFails() throws Exception {
        try (OperatorRig<RhoUpdate> rig =
                new OperatorRig<>(UpdateOperator.watch(OperatorRig.input(PairNews.TYPE), 0.005))) {
            rig.send(news(), HOUR);

            assertThatThrownBy(rig::restart).hasStackTraceContaining("needs aligned checkpoints");
        }
    }

    @Test
    void aRuleThatHasFiredStaysQuietAfterARestore() throws Exception {
        ThresholdRule rule = ThresholdRule.parse("a~b<0.3");
        try (OperatorRig<Finding> rig = new OperatorRig<>(
                RuleOperator.apply(OperatorRig.input(RuleOperator.READINGS.getTypeInfo()), List.of(rule)))) {
            long end = 0;
            for (double rho : new double[] {0.6, 0.2, 0.1}) {
                end += HOUR;
                rig.send(new RuleOperator.Reading(rule, rho), end);
                rig.completeBefore(end);
                rig.restart();
            }

            assertThat(rig.take())
                    .containsExactly(new Finding.Crossed(rule, 0.6, 0.2).describedBy(CatalogSnapshot.EMPTY));
        }
    }

    @Test
    void aRuleFollowsAProductToItsNewIdAndIgnoresTheJumpThatThisCauses() throws Exception {
        ThresholdRule rule = ThresholdRule.parse("a~b<0.3");
        var readings = OperatorRig.input(RuleOperator.READINGS.getTypeInfo());
        var recoded = CatalogUpdates.fixed(new CatalogSnapshot(Map.of(), Map.of("a", Availability.replacedBy("new"))));
        try (OperatorRig<Finding> rig = new OperatorRig<>(RuleOperator.apply(readings, List.of(rule)))) {
            long end = 0;
            for (double rho : new double[] {0.6, 0.2, 0.5, 0.1}) {
                end += HOUR;
                rig.send(new RuleOperator.Reading(rule, rho), end);
                rig.completeBefore(end);
                rig.restartAs(RuleOperator.apply(readings, List.of(rule), recoded, false)
                        .getTransformation());
            }

            assertThat(rig.take())
                    .containsExactly(new Finding.Crossed(ThresholdRule.parse("new~b<0.3"), 0.5, 0.1)
                            .describedBy(CatalogSnapshot.EMPTY));
        }
    }
}
