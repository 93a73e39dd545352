package dev.basketrho.stream.books;

import static java.util.Objects.requireNonNull;

import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.avro.state.StoredLedgerReport;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.DayCalendar;
import dev.basketrho.input.Deliveries;
import dev.basketrho.input.line.BasketIds;
import dev.basketrho.input.line.MadeUpIds;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.stream.Metrics;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.Basket;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one subtask's part of the {@link LedgerReport} in the state, and shows its totals as metrics. */
@Internal
public final class LedgerReporter {
    private static final Logger LOG = LoggerFactory.getLogger(LedgerReporter.class);

    private final LedgerReport report = new LedgerReport();
    private final Map<LedgerOutcome, AtomicLong> totals = new EnumMap<>(LedgerOutcome.class);
    private final ListState<StoredLedgerReport> saved;
    private final DayCalendar calendar;
    private final Set<LedgerOutcome> logged = EnumSet.noneOf(LedgerOutcome.class);

    public LedgerReporter(OperatorStateStore store, RuntimeContext runtime, ZoneId zone) throws Exception {
        calendar = new DayCalendar(zone);
        saved = store.getUnionListState(StateLayout.ledgerReport());
        if (runtime.getTaskInfo().getIndexOfThisSubtask() == 0) {
            saved.get().forEach(report::addCounts);
        }
        for (LedgerOutcome outcome : EnumSet.complementOf(EnumSet.of(LedgerOutcome.COUNTED))) {
            AtomicLong total = new AtomicLong(report.baskets(outcome));
            totals.put(outcome, total);
            Metrics.of(runtime).gauge("baskets_" + outcome.title(), total::get);
        }
    }

    /** Notes a basket that was not simply counted. A weight of -1 takes an earlier note back. */
    public void note(LedgerOutcome outcome, Basket basket) {
        SaleLine first = basket.lines().get(0);
        report.add(outcome, LocalDate.ofEpochDay(calendar.dayOf(basket.time())), basket.weight());
        requireNonNull(totals.get(outcome)).addAndGet(basket.weight());
        if (basket.weight() < 0 || report.example(outcome).isEmpty()) {
            String place =
                    first.getSource() + (Deliveries.isOfFile(first) ? ", line " : ", position ") + first.getPosition();
            String name = MadeUpIds.isOne(basket.id()) || BasketIds.mayHoldCustomer(basket.id(), basket.customer())
                    ? "the basket"
                    : "basket " + Excerpt.of(basket.id());
            report.noteExample(outcome, name + " in " + place, basket.weight());
        }
    }

    /** Names the first basket of each kind that is in doubt. It is for a live job, which prints no summary until it stops. */
    public void logDoubts() {
        Map.of(
                        LedgerOutcome.DIFFERING,
                                "has the id of a basket that was already counted, but has other contents, so it was skipped",
                        LedgerOutcome.UNVERIFIED,
                                "may have been counted twice, since the record of counted baskets (the ledger) is incomplete for its day")
                .forEach((outcome, what) -> report.example(outcome)
                        .filter(example -> logged.add(outcome))
                        .ifPresent(example -> LOG.warn(
                                "{} {}. The metric baskets_{} counts such baskets.", example, what, outcome.title())));
    }

    public void save() throws Exception {
        saved.update(List.of(report.toStored()));
    }
}
