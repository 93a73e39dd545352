package dev.basketrho.stream.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.stream.sink.JobNotes;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionState;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransactionCommitterTest {
    private static final KafkaCommittable RESTORED = new KafkaCommittable(7, (short) 4, "feed.related-0-0", null);

    /** The transaction began at 0, with a timeout of 100. */
    @ParameterizedTest
    @CsvSource({
        "7, 5, COMPLETE_COMMIT, 500,",
        "7, 5, COMPLETE_ABORT, 500, EXPIRED",
        "7, 5, COMPLETE_ABORT, 50,",
        "7, 6, ONGOING, 500,",
        "7, 7, COMPLETE_ABORT, 500,",
        "8, 0, EMPTY, 500, UNCONFIRMED"
    })
    void aRefusedCommitIsALossOnlyIfItsOwnTransactionTimedOut(
            long producer, int epoch, TransactionState state, long now, JobNotes.Cause loss) {
        TransactionDescription described =
                new TransactionDescription(1, state, producer, epoch, 100, OptionalLong.of(0), Set.of());

        assertThat(TransactionCommitter.lossOf(RESTORED, Optional.of(described), now))
                .isEqualTo(Optional.ofNullable(loss));
    }
}
