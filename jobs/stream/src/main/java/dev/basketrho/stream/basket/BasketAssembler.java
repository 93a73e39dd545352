package dev.basketrho.stream.basket;

import dev.basketrho.avro.state.OpenBaskets;
import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.avro.state.WindowClock;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.Windows;
import dev.basketrho.input.text.Lists;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.books.BookEntry;
import dev.basketrho.stream.books.Bookkeeper;
import dev.basketrho.stream.books.LedgerOutcome;
import dev.basketrho.stream.books.LedgerReporter;
import dev.basketrho.stream.ledger.Ledger;
import dev.basketrho.stream.place.InputNames;
import dev.basketrho.stream.source.LineReader;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.RunningTotal;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.state.Total;
import dev.basketrho.stream.state.WindowClocks;
import dev.basketrho.stream.wire.Basket;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Gathers lines by basket id, counts each basket that the ledger does not have yet, and stamps it with its window. In a
 * retraction it takes out each basket that the ledger has. Its subclasses say when a basket is complete.
 */
abstract class BasketAssembler extends AbstractStreamOperator<CountedBasket> {
    /** When a basket id is next to be looked at. One that no longer matches the id's state is stale. */
    record Appointment(long time, String basketId) {}

    final BasketRules rules;
    final boolean retracts;
    private final StreamSettings settings;
    private final Windows windows;
    private final InputNames inputs;
    /** The lines that this run is assembling. A retraction keeps its own apart from those of the counted baskets. */
    transient ValueState<OpenBaskets> open;

    transient WindowKeeper keeper;
    transient Numbering numbering;

    transient Bookkeeper books;
    transient LedgerReporter reporter;

    /** Stands in for a timer a basket: it also tells the earliest open one, and is rebuilt from the keyed state. */
    transient PriorityQueue<Appointment> agenda;

    private transient ValueState<OpenBaskets> counted;
    /** In a retraction, the ids whose lines a live job has left waiting. */
    private transient List<String> leftWaiting;

    private transient Ledger ledger;

    private transient ListState<WindowClock> clocks;
    private transient RunningTotal redelivered;
    private transient RunningTotal baskets;
    private transient RunningTotal late;
    private transient RunningTotal oversizeLines;

    BasketAssembler(StreamSettings settings, Windows windows, InputNames inputs, boolean retracts) {
        this.settings = settings;
        this.retracts = retracts;
        this.inputs = inputs;
        rules = new BasketRules(settings.basketGap().toMillis(), settings.maxBasketSize());
        this.windows = windows;
    }

    /** The largest long if there are no lines. */
    abstract long appointmentFor(OpenBaskets lines);

    @Override
    public final void initializeState(StateInitializationContext context) throws Exception {
        OperatorStateStore store = context.getOperatorStateStore();
        baskets = new RunningTotal(Total.BASKETS, store, getRuntimeContext());
        late = new RunningTotal(Total.BASKETS_LATE, store, getRuntimeContext());
        oversizeLines = new RunningTotal(Total.LINES_IN_OVERSIZE_BASKETS, store, getRuntimeContext());
        redelivered = new RunningTotal(Total.LINES_REDELIVERED, store, getRuntimeContext());
        clocks = store.getUnionListState(StateLayout.windowClock());
        List<WindowClock> restored = new ArrayList<>();
        clocks.get().forEach(restored::add);
        keeper = new WindowKeeper(windows, restored);
        numbering = new Numbering();
        ValueStateDescriptor<OpenBaskets> assembled =
                retracts ? StateLayout.openRetractions() : StateLayout.openBaskets();
        counted = context.getKeyedStateStore().getState(StateLayout.openBaskets());
        open = context.getKeyedStateStore().getState(assembled);
        agenda = new PriorityQueue<>(Comparator.comparingLong(Appointment::time));
        books = new Bookkeeper(inputs, store, getRuntimeContext());
        reporter = new LedgerReporter(store, getRuntimeContext(), settings.timezone());
        ledger = new Ledger(this, context, settings);
        Keys.<String>forEach(this, assembled, id -> {
            OpenBaskets lines = open.value();
            agenda.add(new Appointment(appointmentFor(lines), id));
            lines.getWaiting().forEach(books::noteRestored);
        });
        leftWaiting = new ArrayList<>();
        if (retracts) {
            Keys.<String>forEach(this, StateLayout.openBaskets(), id -> {
                List<SaleLine> waiting = counted.value().getWaiting();
                waiting.forEach(books::noteRestored);
                if (!waiting.isEmpty()) {
                    leftWaiting.add(id);
                }
            });
        }
        if (ledger.wasRestoredWithoutLedger()) {
            beginLedger(WindowClocks.lastWindowEnd(restored));
        }
    }

    /** A savepoint with no ledger still has the lines of its latest baskets, so the ledger begins with the earliest of those. */
    private void beginLedger(long lastWindowEnd) throws IOException {
        long begin = lastWindowEnd;
        for (String id : Keys.<String>of(this, StateLayout.openBaskets())) {
            setCurrentKey(id);
            OpenBaskets lines = counted.value();
            for (Basket basket : rules.countedAmong(id, lines.getSettled())) {
                ledger.add(id, basket.counted(numbering));
            }
            // A basket that came late is kept for longer than the others of its time.
            if (lines.getLateAtMs() == Long.MIN_VALUE) {
                begin = Math.min(begin, Basket.earliest(Lists.concat(lines.getSettled(), lines.getWaiting())));
            }
        }
        ledger.beginAt(begin);
    }

    final OpenBaskets linesOfCurrentId() throws IOException {
        OpenBaskets lines = open.value();
        return lines != null ? lines : new OpenBaskets(new ArrayList<>(), new ArrayList<>(0), Long.MIN_VALUE);
    }

    /** Sends what was counted or rejected, and keeps the rest. Returns whether there is a rest. */
    final boolean carryOut(String id, OpenBaskets before, BasketRules.Outcome outcome) throws IOException {
        return carryOut(id, before, outcome, retracts);
    }

    /** Counts what a live job had not yet counted, so that it can be retracted, and is recognised if the job reads it again. */
    final void countLinesLeftWaiting() throws IOException {
        for (String id : leftWaiting) {
            setCurrentKey(id);
            OpenBaskets lines = counted.value();
            carryOut(id, lines, rules.settle(id, lines, Long.MAX_VALUE, Long.MIN_VALUE), false);
        }
        leftWaiting.clear();
    }

    private boolean carryOut(String id, OpenBaskets before, BasketRules.Outcome outcome, boolean isRetraction)
            throws IOException {
        books.add(before.getWaiting(), BookEntry.WAITING, -1);
        books.add(outcome.stillOpen().getWaiting(), BookEntry.WAITING, 1);
        for (Repeats.Skipped skipped : outcome.skipped()) {
            account(new Basket(id, skipped.lines(), 1), skipped.outcome(), skipped.isReportedAsBasket());
        }
        for (Basket basket : outcome.counted()) {
            CountedBasket numbered = basket.counted(numbering);
            LedgerOutcome result = isRetraction
                    ? retract(id, numbered)
                    : countOnce(id, numbered, basket.lines().get(0).getIsRepeat());
            account(basket, result, true);
            if (basket.weight() > 0) {
                basket.lines().forEach(line -> line.setIsRepeat(!result.isCounted()));
            }
        }
        outcome.rejected().forEach(line -> books.of(line.getSource()).add(BookEntry.REJECTED, 1));

        oversizeLines.add(outcome.rejected().size());
        outcome.rejected().forEach(line -> output.collect(LineReader.REJECTED, new StreamRecord<>(line)));
        setCurrentKey(id);
        return keep(outcome.stillOpen(), isRetraction ? open : counted);
    }

    private static boolean keep(OpenBaskets lines, ValueState<OpenBaskets> state) throws IOException {
        boolean hasLines = !lines.getWaiting().isEmpty() || !lines.getSettled().isEmpty();
        state.update(hasLines ? lines : null);
        return hasLines;
    }

    /** Counts or retracts a complete basket that has never been in the state. */
    final LedgerOutcome submit(String id, CountedBasket basket) throws IOException {
        return retracts ? retract(id, basket) : countOnce(id, basket, false);
    }

    /**
     * Looks a basket up in the ledger, and sends the change to the counts if there is one.
     *
     * @param wasRepeat for a basket that is taken back, whether the ledger had refused it
     */
    private LedgerOutcome countOnce(String id, CountedBasket basket, boolean wasRepeat) throws IOException {
        LedgerOutcome outcome = basket.weight() > 0 ? ledger.add(id, basket) : ledger.undo(id, basket, !wasRepeat);
        if (outcome.isCounted()) {
            count(basket);
        }
        return outcome;
    }

    private LedgerOutcome retract(String id, CountedBasket basket) throws IOException {
        Ledger.Retraction retraction = ledger.retract(id, basket);
        if (retraction.outcome() == LedgerOutcome.RETRACTED) {
            CountedBasket removed = basket.takenBackAt(retraction.countedTime());
            count(removed);
            setCurrentKey(id);
            OpenBaskets lines = counted.value();
            if (lines != null) {
                keep(
                        new OpenBaskets(
                                lines.getWaiting(), rules.without(removed, lines.getSettled()), lines.getLateAtMs()),
                        counted);
            }
        }
        return retraction.outcome();
    }

    /** Enters a basket's lines in the line accounting, and the basket in the report unless it was simply counted. */
    final void account(Basket basket, LedgerOutcome outcome, boolean isReportedAsBasket) {
        books.add(basket.lines(), outcome.entry(), basket.weight());
        if (outcome == LedgerOutcome.REPEATED) {
            redelivered.add((long) basket.weight() * basket.lines().size());
        }
        if (isReportedAsBasket && outcome != LedgerOutcome.COUNTED) {
            reporter.note(outcome, basket);
        }
    }

    private void count(CountedBasket basket) {
        long windowEnd = keeper.windowEndFor(basket.time());
        baskets.add(basket.weight());
        if (basket.weight() > 0 && basket.time() < keeper.openFrom() && windowEnd > windows.endOf(basket.time())) {
            late.add(1);
        }
        output.collect(new StreamRecord<>(basket, windowEnd - 1));
    }

    final void closeWindowsThrough(long time) throws IOException {
        ledger.expire(time);
        keeper.advanceTo(time).ifPresent(watermark -> output.emitWatermark(new Watermark(watermark)));
    }

    @Override
    public final void snapshotState(StateSnapshotContext context) throws Exception {
        clocks.update(List.of(keeper.clock()));
        for (RunningTotal total : List.of(baskets, late, oversizeLines, redelivered)) {
            total.save();
        }
        ledger.save();
        reporter.save();
        books.save(context.getCheckpointId());
    }

    @Override
    public final void notifyCheckpointComplete(long checkpointId) throws Exception {
        super.notifyCheckpointComplete(checkpointId);
        books.publish(checkpointId);
    }
}
