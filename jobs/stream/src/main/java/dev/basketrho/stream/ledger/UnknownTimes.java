package dev.basketrho.stream.ledger;

import dev.basketrho.avro.state.LedgerGaps;
import dev.basketrho.stream.state.StateLayout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.runtime.state.StateInitializationContext;

/** The times at which the counts have baskets that the ledger could not recognise if they came again. */
final class UnknownTimes {
    /** Whether the job was restored from a savepoint of format 1 or 2. */
    final boolean wasRestoredWithoutLedger;

    /** Such a savepoint may have counted any basket before this time. */
    long before;

    private final ListState<LedgerGaps> saved;
    private final Set<Integer> expiredDays = new TreeSet<>();
    /** The baskets with no ids on each day: all that were restored, and this subtask's changes since. */
    private final Map<Integer, Long> withoutIds = new HashMap<>();
    /** The part of those that this subtask saves. The parts of all subtasks add up. */
    private final Map<String, Long> ownPart = new HashMap<>();

    UnknownTimes(StateInitializationContext context, RuntimeContext runtime) throws Exception {
        saved = context.getOperatorStateStore().getUnionListState(StateLayout.ledgerGaps());
        List<LedgerGaps> restored = new ArrayList<>();
        saved.get().forEach(restored::add);
        for (LedgerGaps gaps : restored) {
            expiredDays.addAll(gaps.getDays());
            gaps.getBasketsWithoutIds().forEach((day, baskets) -> addBasketsWithoutIds(Integer.parseInt(day), baskets));
        }
        if (runtime.getTaskInfo().getIndexOfThisSubtask() > 0) {
            ownPart.clear();
        }
        before = restored.stream().mapToLong(LedgerGaps::getBeforeMs).min().orElse(Long.MIN_VALUE);
        wasRestoredWithoutLedger = context.isRestored() && restored.isEmpty();
    }

    boolean includes(long time, int day) {
        return time < before || expiredDays.contains(day) || withoutIds.getOrDefault(day, 0L) > 0;
    }

    void addExpired(List<Integer> days) {
        expiredDays.addAll(days);
    }

    void addBasketsWithoutIds(int day, long baskets) {
        withoutIds.merge(day, baskets, Long::sum);
        ownPart.merge(Integer.toString(day), baskets, Long::sum);
    }

    void save() throws Exception {
        saved.update(List.of(new LedgerGaps(new ArrayList<>(expiredDays), new HashMap<>(ownPart), before)));
    }
}
