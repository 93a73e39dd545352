package dev.basketrho.stream.alert;

import dev.basketrho.avro.state.ChangeMemory;
import dev.basketrho.avro.state.ProductLabels;
import dev.basketrho.core.change.Attribution;
import dev.basketrho.core.change.Cause;
import dev.basketrho.core.change.ChangeDetector;
import dev.basketrho.core.change.Survey;
import dev.basketrho.core.change.Suspect;
import dev.basketrho.input.Labels;
import dev.basketrho.stream.rho.WindowedOperator;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.WireType;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Puts each check's suspects down to causes, and remembers the causes that it has told. There is one. */
final class CauseOperator extends WindowedOperator<CauseOperator.News, Finding> {
    private static final long serialVersionUID = 1;

    /** What a check brings: one briefing, and any number of suspects. */
    sealed interface News extends Serializable {
        TypeInformation<News> TYPE = WireType.serializable(News.class);
    }

    /** @param inherited causes that were told before this operator existed */
    record Briefing(Survey survey, List<String> ids, List<Cause> inherited) implements News {}

    record Suspicion(Suspect suspect) implements News {}

    /** From the receipts' own labels. */
    private record Shelved(String product, String shelf) implements News {}

    private final Map<String, String> catalogShelves;
    private transient Map<String, String> shelves;
    private transient ListState<ChangeMemory> saved;
    private transient List<Cause> causes;

    private CauseOperator(Map<String, String> catalogShelves) {
        this.catalogShelves = catalogShelves;
    }

    static DataStream<News> shelvesIn(DataStream<ProductLabels> labels) {
        return labels.<News>map(
                        found -> new Shelved(
                                found.getProductId(), Labels.describe(found).shelf()),
                        News.TYPE)
                .name("change-shelves")
                .uid("change-shelves");
    }

    static DataStream<Finding> tell(DataStream<News> news, Map<String, String> catalogShelves) {
        return news.transform(StateLayout.CAUSES_UID, Finding.TYPE, new CauseOperator(catalogShelves))
                .uid(StateLayout.CAUSES_UID)
                .setParallelism(1);
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        saved = context.getOperatorStateStore().getListState(StateLayout.changeMemory());
        causes = List.of();
        shelves = new HashMap<>();
        for (ChangeMemory memory : saved.get()) {

            causes = AlertStates.causesIn(memory);
        }
    }

    /** Labels from before a restore belong to no window. */
    @Override
    public void processElement(StreamRecord<News> record) {
        if (record.hasTimestamp()) {
            super.processElement(record);
        } else {
            shelve((Shelved) record.getValue());
        }
    }

    private void shelve(Shelved shelved) {
        shelves.put(shelved.product, shelved.shelf);
    }

    @Override
    protected void closeWindow(long timestamp, List<News> news) {
        only(Shelved.class, news).forEach(this::shelve);
        only(Briefing.class, news).forEach(briefing -> attribute(briefing, news, timestamp));
    }

    private void attribute(Briefing briefing, List<News> news, long timestamp) {
        ChangeDetector.Outcome outcome = Attribution.of(
                briefing.survey,
                briefing.ids,
                id -> catalogShelves.getOrDefault(id, shelves.getOrDefault(id, "")),
                only(Suspicion.class, news).map(Suspicion::suspect).toList(),
                Stream.concat(causes.stream(), briefing.inherited.stream()).toList());
        outcome.changes().forEach(change -> output.collect(new StreamRecord<>(new Finding.Changed(change), timestamp)));
        causes = outcome.causes();
    }

    private static <T> Stream<T> only(Class<T> kind, List<News> news) {
        return news.stream().filter(kind::isInstance).map(kind::cast);
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        requireNothingHeld();
        saved.update(List.of(AlertStates.store(Long.MIN_VALUE, causes)));
    }
}
