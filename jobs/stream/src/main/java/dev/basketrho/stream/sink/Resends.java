package dev.basketrho.stream.sink;

import dev.basketrho.avro.state.ResendMemory;
import dev.basketrho.core.Internal;
import dev.basketrho.stream.state.StateLayout;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.OperatorStateStore;

/** Tells one subtask when its output has lost records, so that it must send again what it holds as sent. */
@Internal
public final class Resends {
    private final JobNotes notes;
    private final String output;
    private final ListState<ResendMemory> saved;
    private final Set<String> answered = new HashSet<>();
    private final Set<String> due = new HashSet<>();
    private long lastWindow = Long.MIN_VALUE;

    public Resends(JobNotes notes, Output<?> output, OperatorStateStore store) throws Exception {
        this.notes = notes;
        this.output = output.name();
        saved = store.getUnionListState(StateLayout.resends());
        List<ResendMemory> memories = new ArrayList<>();
        saved.get().forEach(memories::add);
        // Keys may have changed subtasks, so a loss is answered only if all of them have answered it.
        memories.forEach(memory -> answered.addAll(memory.getAnswered()));
        for (ResendMemory memory : memories) {
            answered.retainAll(memory.getAnswered());
            noteWindow(memory.getLastWindowMs());
        }
    }

    public void noteWindow(long timestamp) {
        lastWindow = Math.max(lastWindow, timestamp);
    }

    /** The last millisecond of the last closed window. */
    public long lastWindow() {
        return lastWindow;
    }

    public void look() {
        notes.losses().stream()
                .filter(loss -> loss.output().equals(output))
                .map(JobNotes.Loss::fileName)
                .filter(loss -> !answered.contains(loss))
                .forEach(due::add);
    }

    /** As {@link #takeDue}, for records that are sent under the last window. Before the first, all are about to be sent anew. */
    public boolean takeDueNow() {
        return takeDue() && lastWindow != Long.MIN_VALUE;
    }

    /** If it returns true, the caller must send everything before the next checkpoint. */
    public boolean takeDue() {
        boolean any = answered.addAll(due);
        due.clear();
        return any;
    }

    public void save() throws Exception {
        saved.update(List.of(new ResendMemory(lastWindow, List.copyOf(answered))));
    }
}
