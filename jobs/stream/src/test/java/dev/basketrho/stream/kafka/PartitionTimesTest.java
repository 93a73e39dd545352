package dev.basketrho.stream.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.avro.RejectedLine;
import dev.basketrho.avro.state.ProductLabels;
import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.input.ChunkReader;
import dev.basketrho.input.message.MessageContent;
import dev.basketrho.stream.LiveTime;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PartitionTimesTest {
    private static final TopicPartition BUSY = new TopicPartition("t", 0);
    private static final TopicPartition OTHER = new TopicPartition("t", 1);

    private static final LiveTime LIVE = new LiveTime(Duration.ofMillis(9), Duration.ofSeconds(1), 0);

    private final PartitionTimes times = new PartitionTimes(LIVE, null);

    @BeforeEach
    void assign() {
        times.add(BUSY, 0);
        times.add(OTHER, 0);
    }

    private void passSeconds(int seconds, long otherEnd) {
        times.noteAnswer(
                new BrokerProbe.Answer(
                        System.nanoTime(), Map.of(), Map.of(BUSY, 0L, OTHER, 0L), Map.of(BUSY, 1L, OTHER, otherEnd)),
                1000L * seconds);
    }

    @Test
    void anEmptyPartitionIsWaitedForOnlyUntilTheTimeout() {
        times.noteMessage("t-0", 0, 100);
        assertThat(times.watermark()).isEqualTo(Long.MIN_VALUE);
        passSeconds(1, 0);
        assertThat(times.isSilent()).isTrue();
        times.noteMessage("t-0", 1, 200);
        assertThat(times.watermark()).isEqualTo(190);
    }

    @Test
    void aPartitionWithABacklogIsWaitedForMuchLonger() {
        times.noteMessage("t-1", 0, 50);
        passSeconds(19, 500);
        assertThat(times.watermark()).isEqualTo(40);
        passSeconds(1, 500);
        assertThat(times.isSilent()).isTrue();
    }

    @Test
    void aJumpIsJudgedOnlyByAnAnswerFromAfterIt() {
        long before = System.nanoTime() - 1;
        times.noteMessage("t-0", 7, 100);

        assertThat(times.noteAnswer(new BrokerProbe.Answer(before, Map.of(), Map.of(BUSY, 0L), Map.of(BUSY, 8L)), 1))
                .isEmpty();
        assertThat(times.hasUnexplainedJump()).isTrue();
        assertThat(times.noteAnswer(
                        new BrokerProbe.Answer(System.nanoTime(), Map.of(), Map.of(BUSY, 7L), Map.of(BUSY, 8L)), 1))
                .singleElement()
                .extracting(PartitionTimesTest::told)
                .asString()
                .contains("from here to offset 6");
        assertThat(times.hasUnexplainedJump()).isFalse();
    }

    @Test
    void anInputThatEndsInDeletedMessagesSaysSoOnce() {
        PartitionTimes bounded = new PartitionTimes(LIVE, Map.of(BUSY, 9L));
        bounded.add(BUSY, 3);
        BrokerProbe.Answer emptied =
                new BrokerProbe.Answer(System.nanoTime(), Map.of(), Map.of(BUSY, 9L), Map.of(BUSY, 9L));

        assertThat(bounded.noteAnswer(emptied, 999)).isEmpty();
        assertThat(bounded.noteAnswer(emptied, 1))
                .singleElement()
                .extracting(PartitionTimesTest::told)
                .asString()
                .contains("from here to offset 8");
        assertThat(bounded.isSilent()).isTrue();
        assertThat(bounded.noteAnswer(emptied, 1)).isEmpty();
    }

    @Test
    void aFastClockMovesNoWatermarkPastThePresent() {
        long soon = System.currentTimeMillis() + 3_600_000;
        times.noteMessage("t-0", 0, soon);
        times.noteMessage("t-1", 0, soon);
        assertThat(times.watermark()).isBetween(soon - 3_700_000, System.currentTimeMillis());
    }

    private static String told(MessageContent content) {
        StringBuilder told = new StringBuilder();
        content.replayTo(new ChunkReader.Listener() {
            @Override
            public void sales(String basket, List<SaleLine> lines) {}

            @Override
            public void rejected(RejectedLine line) {
                told.append(line.getReason());
            }

            @Override
            public void labels(ProductLabels labels) {}
        });
        return told.toString();
    }

    @Test
    void aPausedPartitionIsNeverTakenForASilentOne() {
        times.noteMessage("t-1", 0, 50);
        for (int second = 0; second < 30; second++) {
            times.notePaused("t-1");
            passSeconds(1, 500);
        }
        assertThat(times.slowestSale()).isEqualTo(50);
    }
}
