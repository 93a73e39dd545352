package dev.basketrho.stream.alert;

import static java.util.Objects.requireNonNull;

import dev.basketrho.avro.state.ChangeMemory;
import dev.basketrho.avro.state.ProductLabels;
import dev.basketrho.avro.state.StoredBaskets;
import dev.basketrho.avro.state.StoredCoverage;
import dev.basketrho.avro.state.StoredMarket;
import dev.basketrho.avro.state.StoredStep;
import dev.basketrho.core.Internal;
import dev.basketrho.core.change.Cause;
import dev.basketrho.core.change.ChangeDetector;
import dev.basketrho.core.change.Market;
import dev.basketrho.core.change.Step;
import dev.basketrho.core.change.Survey;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Windows;
import dev.basketrho.input.Exclusions;
import dev.basketrho.stream.basket.BasketPacker;
import dev.basketrho.stream.state.StateLayout;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.State;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * The first of three stages that look for changes. It keeps the {@link Market}, whose size does not follow the traffic, and
 * at each check hands the new baskets to the {@link JudgeOperator}s. There is one.
 */
@Internal
public final class ChangeOperator extends AbstractStreamOperator<JudgeOperator.Work>
        implements OneInputStreamOperator<StoredBaskets, JudgeOperator.Work> {
    private static final long serialVersionUID = 2;
    private static final String ONLY_KEY = "";
    private static final OutputTag<CauseOperator.News> BRIEFINGS =
            new OutputTag<>("briefings", CauseOperator.News.TYPE);

    private final AlertSettings settings;
    private final Windows windows;
    private transient MapState<Long, StoredStep> steps;
    private transient ValueState<StoredMarket> storedMarket;
    private transient ListState<ChangeMemory> saved;
    private transient ListState<StoredCoverage> coverage;
    private transient NavigableSet<Long> openWindowEnds;

    /** Both are null while alerts are off. */
    private transient @Nullable Market market;

    private transient @Nullable WaitingBaskets waiting;

    /** Format 1 kept the causes here. They go to the {@link CauseOperator} with the next check. */
    private transient List<Cause> inherited;

    private long lastCheck = Long.MIN_VALUE;

    private ChangeOperator(AlertSettings settings, Windows windows) {
        this.settings = settings;
        this.windows = windows;
    }

    /** With no shelves but those of the settings. */
    public static DataStream<Finding> check(
            DataStream<CountedBasket> baskets, AlertSettings settings, Windows windows) {
        return CauseOperator.tell(examine(baskets, settings, windows), settings.shelves());
    }

    /** With the receipts' own labels too, each in the window from which it is in force */
    public static DataStream<Finding> check(
            DataStream<CountedBasket> baskets,
            DataStream<ProductLabels> labels,
            AlertSettings settings,
            Windows windows) {
        return CauseOperator.tell(
                examine(baskets, settings, windows).union(CauseOperator.shelvesIn(labels)), settings.shelves());
    }

    private static DataStream<CauseOperator.News> examine(
            DataStream<CountedBasket> baskets, AlertSettings settings, Windows windows) {
        SingleOutputStreamOperator<JudgeOperator.Work> work = BasketPacker.pack(
                        baskets, settings.spanMillis(), "pack-for-alerts")
                .keyBy(batch -> ONLY_KEY, Types.STRING)
                .transform(StateLayout.CHANGES_UID, JudgeOperator.Work.TYPE, new ChangeOperator(settings, windows))
                .uid(StateLayout.CHANGES_UID)
                .setParallelism(1);
        return JudgeOperator.examine(work, settings.detector() != null).union(work.getSideOutput(BRIEFINGS));
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        saved = context.getOperatorStateStore().getListState(StateLayout.changeMemory());
        coverage = context.getOperatorStateStore().getListState(StateLayout.alertCoverage());
        inherited = List.of();
        for (ChangeMemory memory : saved.get()) {
            lastCheck = memory.getLastCheckMs();
            inherited = AlertStates.causesIn(memory);
        }
        MapState<Long, StoredBaskets> batches = context.getKeyedStateStore().getMapState(StateLayout.recentBaskets());
        steps = context.getKeyedStateStore().getMapState(StateLayout.marketSteps());
        storedMarket = context.getKeyedStateStore().getState(StateLayout.market());
        openWindowEnds = new TreeSet<>();
        setCurrentKey(ONLY_KEY);
        ChangeDetector detector = settings.detector();
        if (detector == null) {
            List.of(batches, steps, storedMarket, coverage).forEach(State::clear);
            return;
        }
        StoredMarket stored = storedMarket.value();
        market = stored == null ? new Market(detector) : AlertStates.marketOf(detector, stored, steps.values());
        waiting = new WaitingBaskets(batches, detector, this::noteWindow);
    }

    private void noteWindow(long end) {
        if (end > lastCheck) {
            openWindowEnds.add(windows.endOf(end - 1));
        }
    }

    @Override
    public void processElement(StreamRecord<StoredBaskets> record) throws Exception {
        StoredBaskets batch = record.getValue();
        if (waiting != null && !batch.getIds().isEmpty()) {
            waiting.add(batch);
            noteWindow(batch.getWindowEndMs());
        }
    }

    @Override
    public void processWatermark(Watermark mark) throws Exception {
        while (!openWindowEnds.isEmpty() && openWindowEnds.first() - 1 <= mark.getTimestamp()) {
            long end = requireNonNull(openWindowEnds.pollFirst());
            if (requireNonNull(market).isDue(lastCheck, end)) {
                check(market, end);
                // The later stages need not hold this check while the next is made.
                output.emitWatermark(new Watermark(end - 1));
            }
        }
        output.emitWatermark(mark);
    }

    private void check(Market market, long end) throws Exception {
        setCurrentKey(ONLY_KEY);
        Exclusions watched = new Exclusions(settings.watched());
        List<Step> before = market.steps();
        Market.Round round = market.advance(
                requireNonNull(waiting).take(end),
                end,
                id -> watched.patterns().isEmpty()
                        || watched.matches(id, settings.names().getOrDefault(id, "")));
        Survey survey = round.survey();
        output.collect(new StreamRecord<>(new JudgeOperator.Work(survey.withoutSamples(), round.fresh()), end - 1));
        output.collect(
                BRIEFINGS, new StreamRecord<>(new CauseOperator.Briefing(survey, market.ids(), inherited), end - 1));
        inherited = List.of();
        lastCheck = end;
        List<Step> after = market.steps();
        int kept = after.size() - round.fresh().size();
        for (Step forgotten : before.subList(0, before.size() - kept)) {
            steps.remove(forgotten.serial());
        }
        for (Step added : after.subList(kept, after.size())) {
            steps.put(added.serial(), AlertStates.store(added));
        }
        storedMarket.update(AlertStates.store(market));
        coverage.update(List.of(AlertStates.store(round.coverage())));
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        saved.update(List.of(AlertStates.store(lastCheck, inherited)));
    }
}
