package dev.basketrho.stream.rho;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.avro.RelatedProduct;
import dev.basketrho.avro.RelatedProducts;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.feed.Feed;
import dev.basketrho.core.feed.PairRelation;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.core.rho.Neighbours;
import dev.basketrho.stream.OperatorRig;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.sink.EarlierLists;
import dev.basketrho.stream.sink.JobNotes;
import dev.basketrho.stream.sink.RunNote;
import dev.basketrho.stream.wire.NeighbourWire;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the operator that sends the lists does when the client's notes announce a new run. */
class NewRunTest {
    private static final long HOUR = 3_600_000;

    private JobNotes notes;
    private OperatorRig<RelatedProducts> rig;

    @BeforeEach
    void start(@TempDir Path folder) throws Exception {
        notes = new JobNotes(Place.of(folder));
        StreamExecutionEnvironment env = new StreamExecutionEnvironment().setParallelism(1);
        rig = new OperatorRig<>(ListOperator.merge(
                OperatorRig.input(env, NeighbourWire.TYPE),
                OperatorRig.input(env, ListUpdate.TYPE),
                OperatorRig.settings(new Eligibility(1, 0), 1),
                notes));
    }

    @AfterEach
    void close() {
        rig.close();
    }

    private void beginRun(int number, long withdrawsAt, String... earlierProducts) throws IOException {
        EarlierLists earlier = new EarlierLists();
        for (String product : earlierProducts) {
            earlier.add(new RelatedProducts(Instant.EPOCH, product, List.of(), List.of(), List.of(), List.of()));
        }
        notes.beginRun(new RunNote(number, "folders", Long.MIN_VALUE, withdrawsAt, false), earlier);
    }

    private void closeWindow(int hour, String product, double rho) throws Exception {
        Neighbour other = new Neighbour("other", rho, 1, PairRelation.UNCLEAR);
        rig.send(new ListUpdate.Closest(new Neighbours(product, List.of(other), Feed.EMPTY)), hour * HOUR);
        rig.completeBefore(hour * HOUR);
    }

    private List<String> sent() {
        return rig.take().stream()
                .map(record -> "run %d, hour %d: %s %s"
                        .formatted(
                                record.getRun(),
                                record.getWindowEnd().toEpochMilli() / HOUR,
                                record.getProductId(),
                                record.getRelated().stream()
                                        .map(RelatedProduct::getRho)
                                        .toList()))
                .toList();
    }

    @Test
    void aRewoundJobSendsItsListsAndWithdrawsTheOthersOnlyOnce() throws Exception {
        closeWindow(1, "a", 0.5);
        rig.take();

        beginRun(3, Long.MIN_VALUE, "a", "abandoned");
        rig.restart();
        rig.restart();
        closeWindow(2, "a", 0.5);

        assertThat(sent()).containsExactly("run 3, hour 1: a [0.5]", "run 3, hour 1: abandoned []");
    }

    @Test
    void aJobThatCountsFromTheBeginningWithdrawsNothingUntilItHasCaughtUp() throws Exception {
        beginRun(2, 3 * HOUR - 1, "a", "b", "gone");
        rig.restart();

        closeWindow(1, "a", 0.5);
        rig.restart();
        closeWindow(3, "b", 0.7);
        rig.restart();

        assertThat(sent())
                .containsExactly("run 2, hour 1: a [0.5]", "run 2, hour 3: b [0.7]", "run 2, hour 3: gone []");
    }

    @Test
    void aRunOfFilesSendsNoListUnderTheLastWindowBeforeItHasRevisedIt() throws Exception {
        closeWindow(1, "a", 0.5);
        rig.restart();
        rig.take();
        notes.beginRun(new RunNote(2, "folders", HOUR, Long.MIN_VALUE, true), new EarlierLists());
        rig.restart();
        closeWindow(1, "a", 0.7);
        rig.restart();

        assertThat(sent()).containsExactly("run 2, hour 1: a [0.7]");
    }
}
