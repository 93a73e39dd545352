package dev.basketrho.run;

import dev.basketrho.run.console.Terminal;
import dev.basketrho.stream.sink.JobNotes;
import java.util.HashSet;
import java.util.Set;

/** Tells the user of the records that a job's outputs lose while it runs. */
final class LossWatch {
    private final JobNotes notes;
    private final Terminal terminal;
    private final Set<JobNotes.Loss> known;

    private boolean sawExpiry;

    LossWatch(JobNotes notes, Terminal terminal) {
        this.notes = notes;
        this.terminal = terminal;
        known = new HashSet<>(notes.losses());
    }

    void look() {
        Set<String> told = new HashSet<>();
        for (JobNotes.Loss loss : notes.losses()) {
            boolean expired = loss.cause() == JobNotes.Cause.EXPIRED;
            if (known.add(loss) && told.add(loss.describe())) {
                sawExpiry |= expired;
                terminal.note((expired ? "error: " : "warning: ") + loss.describe());
            }
        }
    }

    boolean sawExpiry() {
        return sawExpiry;
    }
}
