package dev.basketrho.stream.kafka;

import dev.basketrho.stream.sink.CommitAttempt;
import dev.basketrho.stream.sink.JobNotes;
import dev.basketrho.stream.sink.LossReporter;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.errors.InvalidPidMappingException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.errors.TransactionalIdNotFoundException;
import org.apache.kafka.common.errors.UnknownProducerIdException;

/**
 * Asks the broker what became of a transaction that Flink's committer could not commit. Most were committed before the
 * restore, since a second commit is refused in the same words as a late one.
 */
record TransactionCommitter(Committer<KafkaCommittable> flinks, Properties producer, LossReporter losses)
        implements Committer<KafkaCommittable> {
    private static final List<Class<? extends Throwable>> REFUSALS = List.of(
            ProducerFencedException.class,
            InvalidProducerEpochException.class,
            InvalidTxnStateException.class,
            InvalidPidMappingException.class,
            UnknownProducerIdException.class);

    @Override
    public void commit(Collection<CommitRequest<KafkaCommittable>> requests) throws IOException, InterruptedException {
        for (CommitRequest<KafkaCommittable> request : requests) {
            KafkaCommittable transaction = request.getCommittable();
            CommitAttempt<KafkaCommittable> attempt = CommitAttempt.of(transaction, flinks);
            Throwable failure = attempt.failure();
            if (attempt.wantsRetry()) {
                request.retryLater();
            } else if (failure != null
                    && REFUSALS.stream()
                            .noneMatch(kind ->
                                    ExceptionUtils.findThrowable(failure, kind).isPresent())) {
                request.signalFailedWithUnknownReason(failure);
            } else if (failure != null) {
                lossOf(transaction, describe(transaction), System.currentTimeMillis())
                        .ifPresentOrElse(
                                cause -> {
                                    losses.report(cause, transaction.getProducerId() + "-" + transaction.getEpoch());
                                    request.signalFailedWithKnownReason(failure);
                                },
                                request::signalAlreadyCommitted);
            }
        }
    }

    private Optional<TransactionDescription> describe(KafkaCommittable transaction) throws IOException {
        String id = transaction.getTransactionalId();
        return BrokerCheck.inTask(
                producer,
                admin -> BrokerCheck.unless(
                        TransactionalIdNotFoundException.class,
                        admin.describeTransactions(List.of(id)).description(id)));
    }

    /**
     * Ending a transaction raises its id's epoch by at most one. An id is used again only after its commit, so a higher
     * epoch shows that commit; and so does an abort that came too early to be a timeout.
     */
    static Optional<JobNotes.Cause> lossOf(
            KafkaCommittable ours, Optional<TransactionDescription> described, long now) {
        boolean isFirstAttempt = ours.getProducer().isPresent();
        TransactionDescription last = described
                .filter(found -> found.producerId() == ours.getProducerId())
                .orElse(null);
        if (last == null) {
            return Optional.of(isFirstAttempt ? JobNotes.Cause.EXPIRED : JobNotes.Cause.UNCONFIRMED);
        }
        boolean isOurs = last.producerEpoch() <= ours.getEpoch() + 1;
        boolean committed =
                last.state() == TransactionState.COMPLETE_COMMIT || last.state() == TransactionState.PREPARE_COMMIT;
        boolean timedOut =
                (last.state() == TransactionState.COMPLETE_ABORT || last.state() == TransactionState.PREPARE_ABORT)
                        && now - last.transactionStartTimeMs().orElse(0) >= last.transactionTimeoutMs();
        return (isFirstAttempt ? !(isOurs && committed) : isOurs && timedOut)
                ? Optional.of(JobNotes.Cause.EXPIRED)
                : Optional.empty();
    }

    @Override
    public void close() throws Exception {
        flinks.close();
    }
}
