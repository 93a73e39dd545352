package dev.basketrho.stream.sink;

import dev.basketrho.core.Internal;
import java.io.IOException;
import java.util.List;
import org.apache.flink.api.connector.sink2.Committer;
import org.jspecify.annotations.Nullable;

/** A request to one of Flink's committers that keeps the outcome, which Flink's own request would only log. */
@Internal
public final class CommitAttempt<T> implements Committer.CommitRequest<T> {
    private T committable;
    private @Nullable Throwable failure;
    private boolean wantsRetry;

    private CommitAttempt(T committable) {
        this.committable = committable;
    }

    public static <T> CommitAttempt<T> of(T committable, Committer<T> committer)
            throws IOException, InterruptedException {
        CommitAttempt<T> attempt = new CommitAttempt<>(committable);
        committer.commit(List.of(attempt));
        return attempt;
    }

    public @Nullable Throwable failure() {
        return failure;
    }

    public boolean wantsRetry() {
        return wantsRetry;
    }

    @Override
    public T getCommittable() {
        return committable;
    }

    @Override
    public int getNumberOfRetries() {
        return 0;
    }

    @Override
    public void signalFailedWithKnownReason(Throwable cause) {
        failure = cause;
    }

    @Override
    public void signalFailedWithUnknownReason(Throwable cause) {
        failure = cause;
    }

    @Override
    public void retryLater() {
        wantsRetry = true;
    }

    @Override
    public void updateAndRetryLater(T updated) {
        committable = updated;
        retryLater();
    }

    @Override
    public void signalAlreadyCommitted() {}
}
