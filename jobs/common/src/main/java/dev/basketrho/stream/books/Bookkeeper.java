package dev.basketrho.stream.books;

import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.avro.state.StoredBooks;
import dev.basketrho.core.Internal;
import dev.basketrho.stream.Metrics;
import dev.basketrho.stream.place.InputNames;
import dev.basketrho.stream.state.StateLayout;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.metrics.MetricGroup;

/**
 * One subtask's part of the books. Its metrics show the last completed checkpoint, where no line is on its way between
 * two tasks, so that the parts add up exactly.
 */
@Internal
public final class Bookkeeper {
    private static final int MOST_SOURCES_KEPT = 10_000;

    private final InputNames inputs;
    private final ListState<StoredBooks> saved;
    private final MetricGroup metrics;
    private final boolean inputsAreNew;
    private final Books books = new Books(new TreeMap<>());
    private final Map<String, Account> bySource = new HashMap<>();
    private final NavigableMap<Long, StoredBooks> byCheckpoint = new TreeMap<>();
    private final Map<String, Account> shown = new ConcurrentHashMap<>();

    public Bookkeeper(InputNames inputs, OperatorStateStore store, RuntimeContext runtime) throws Exception {
        this.inputs = inputs;
        saved = store.getUnionListState(StateLayout.books());
        metrics = Metrics.of(runtime).addGroup("books");
        boolean sameInputs = false;
        for (StoredBooks part : saved.get()) {
            sameInputs = part.getInputs().equals(inputs.names());
            if (runtime.getTaskInfo().getIndexOfThisSubtask() == 0) {
                books.add(part, inputs::ofAccount);
            }
        }
        inputsAreNew = !sameInputs;
        // What waits is taken from the restored lines, so that the balance shows any that the state has lost.
        books.accounts().values().forEach(account -> noteRestored(account, -account.get(BookEntry.WAITING)));
    }

    /** Call this for each waiting line of the restored state. */
    public void noteRestored(SaleLine waiting) {
        noteRestored(of(waiting.getSource()), 1);
    }

    private void noteRestored(Account account, long waiting) {
        account.add(BookEntry.WAITING, waiting);
        account.add(BookEntry.CARRIED_OVER, inputsAreNew ? waiting : 0);
    }

    public Account of(String source) {
        Account account = bySource.get(source);
        if (account == null) {
            if (bySource.size() == MOST_SOURCES_KEPT) {
                bySource.clear();
            }
            account = books.of(inputs.ofSource(source));
            bySource.put(source, account);
        }
        return account;
    }

    public void add(List<SaleLine> lines, BookEntry entry, int each) {
        for (SaleLine line : lines) {
            of(line.getSource()).add(entry, each);
        }
    }

    public void save(long checkpointId) throws Exception {
        StoredBooks part = books.toStored(inputs);
        saved.update(List.of(part));
        byCheckpoint.put(checkpointId, part);
    }

    public void publish(long completedCheckpointId) {
        StoredBooks part = byCheckpoint.get(completedCheckpointId);
        byCheckpoint.headMap(completedCheckpointId, true).clear();
        if (part == null) {
            return;
        }
        Books completed = new Books(new TreeMap<>());
        completed.add(part, name -> name);
        completed.accounts().forEach((input, account) -> {
            if (shown.put(input, account) == null) {
                MetricGroup group = metrics.addGroup("input", input);
                group.gauge("balance", () -> shown.getOrDefault(input, account).balance());
                for (BookEntry entry : BookEntry.values()) {
                    group.gauge(
                            entry.title(),
                            () -> shown.getOrDefault(input, account).get(entry));
                }
            }
        });
    }
}
