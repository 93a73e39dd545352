package dev.basketrho.stream.state;

import dev.basketrho.core.Internal;
import java.io.IOException;
import java.util.Optional;

/** Recognises a savepoint that was taken before its run had counted all of its input, as after Ctrl-C. */
@Internal
public final class UnfinishedInput {
    private UnfinishedInput() {}

    /**
     * Returns a warning for the user if the savepoint has files that are still to be read, or if its run has a single window and
     * had not reached the end of the input. A topic that is read with windows gives none, because the savepoint cannot tell it
     * from a live job's. The text has no path, so it can go into a report.
     */
    public static Optional<String> warningFor(SavepointInfo savepoint) throws IOException {
        if (isInRetraction(savepoint)) {
            return Optional.of(
                    "The savepoint was taken in the middle of a retraction, so these results still include some of the baskets to be retracted."
                            + " Repeat the command that was stopped, and analyse its savepoint again.");
        }
        boolean isUnfinished =
                savepoint.input().unreadFiles() || (savepoint.settings().window() == null && !hasEnded(savepoint));
        return isUnfinished
                ? Optional.of(
                        "The savepoint was taken before the end of its input, so these results cover only part of the receipts."
                                + " Repeat the command that was stopped, and analyse its savepoint again.")
                : Optional.empty();
    }

    public static boolean isInRetraction(SavepointInfo savepoint) throws IOException {
        return savepoint.manifest().getRetraction() != null && !hasEnded(savepoint);
    }

    private static boolean hasEnded(SavepointInfo savepoint) throws IOException {
        return WindowClocks.inputEnded(StoredOperators.of(savepoint).windowClocks());
    }
}
