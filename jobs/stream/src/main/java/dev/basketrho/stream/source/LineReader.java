package dev.basketrho.stream.source;

import static java.util.Objects.requireNonNull;

import dev.basketrho.avro.RejectedLine;
import dev.basketrho.avro.state.Label;
import dev.basketrho.avro.state.Manifest;
import dev.basketrho.avro.state.ProductLabels;
import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.Internal;
import dev.basketrho.input.ChunkReader;
import dev.basketrho.input.ReadingHistory;
import dev.basketrho.input.layout.Aside;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.books.Account;
import dev.basketrho.stream.books.BookEntry;
import dev.basketrho.stream.books.Bookkeeper;
import dev.basketrho.stream.place.InputNames;
import dev.basketrho.stream.state.RunningTotal;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.state.Total;
import dev.basketrho.stream.wire.Basket;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.List;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/** Reads chunks or messages into basket fragments. As the job's first operator, it also keeps the manifest. */
@Internal
public final class LineReader<I> extends AbstractStreamOperator<Basket>
        implements OneInputStreamOperator<I, Basket>, ChunkReader.Listener {
    public static final OutputTag<RejectedLine> REJECTED =
            new OutputTag<>("rejected", new AvroTypeInfo<>(RejectedLine.class));
    public static final OutputTag<ProductLabels> LABELS =
            new OutputTag<>("labels", new AvroTypeInfo<>(ProductLabels.class));

    /** Tells the listener what one element of the input holds. */
    public interface Parser<I> extends Serializable {
        ChunkReader.Counts read(I input, ChunkReader.Listener listener) throws IOException;

        /** Returns the file or the partition under which the line accounting counts this element. */
        default String sourceOf(I input) {
            return "";
        }
    }

    private final Manifest manifest;
    private final Parser<I> parser;
    private final InputNames inputs;
    private transient RunningTotal read;
    private transient RunningTotal returned;
    private transient RunningTotal skipped;
    private transient RunningTotal excluded;
    private transient RunningTotal unusable;

    private transient Bookkeeper books;
    private transient @Nullable Account account;

    private LineReader(Manifest manifest, Parser<I> parser, InputNames inputs) {
        this.inputs = inputs;
        this.manifest = manifest;
        this.parser = parser;
    }

    public static <I> SingleOutputStreamOperator<Basket> read(
            DataStream<I> input, Parser<I> parser, Manifest manifest) {
        return read(input, parser, manifest, InputNames.FILES);
    }

    public static <I> SingleOutputStreamOperator<Basket> read(
            DataStream<I> input, Parser<I> parser, Manifest manifest, InputNames inputs) {
        return input.transform(StateLayout.LINES_UID, Basket.TYPE, new LineReader<>(manifest, parser, inputs))
                .uid(StateLayout.LINES_UID);
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        OperatorStateStore store = context.getOperatorStateStore();
        StreamSettings settings = StreamSettings.of(manifest);
        ListState<Manifest> manifests = store.getListState(StateLayout.manifest());
        for (Manifest stored : manifests.get()) {
            settings.requireCompatibleWith(stored, "The savepoint");
            // With high availability, Flink may restore a checkpoint that the client has never seen.
            manifest.setFiles(ReadingHistory.union(manifest.getFiles(), stored.getFiles()));
        }
        boolean keeper = getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0;
        manifests.update(keeper ? List.of(manifest) : List.of());
        store.getListState(StateLayout.formatVersion())
                .update(keeper ? List.of(StateLayout.FORMAT_VERSION) : List.of());
        books = new Bookkeeper(inputs, store, getRuntimeContext());
        read = new RunningTotal(Total.LINES_READ, store, getRuntimeContext());
        returned = new RunningTotal(Total.LINES_RETURNED, store, getRuntimeContext());
        unusable = new RunningTotal(Total.LINES_UNUSABLE, store, getRuntimeContext());
        skipped = new RunningTotal(Total.LINES_SKIPPED, store, getRuntimeContext());
        excluded = new RunningTotal(Total.LINES_EXCLUDED, store, getRuntimeContext());
    }

    @Override
    public void processElement(StreamRecord<I> input) throws IOException {

        account = books.of(parser.sourceOf(input.getValue()));
        ChunkReader.Counts counts = parser.read(input.getValue(), this);
        read.add(counts.read());
        returned.add(counts.returned());
        skipped.add(counts.skipped());
        excluded.add(counts.excluded());
        book(BookEntry.TAKEN, counts.read());
        book(BookEntry.RETURNED, counts.returned());
        book(BookEntry.SKIPPED, counts.skipped());
        book(BookEntry.EXCLUDED, counts.excluded());
    }

    private void book(BookEntry entry, long lines) {
        requireNonNull(account).add(entry, lines);
    }

    @Override
    public void aside(Aside kind, long count) {
        book(BookEntry.of(kind), count);
    }

    @Override
    public void sales(String basketId, List<SaleLine> lines) {

        output.collect(new StreamRecord<>(new Basket(basketId, lines, 1)));
    }

    @Override
    public void rejected(RejectedLine line) {
        unusable.add(1);
        book(BookEntry.REJECTED, 1);
        output.collect(REJECTED, new StreamRecord<>(line));
    }

    @Override
    public void labels(ProductLabels labels) {
        labels(
                labels,
                labels.getLabels().values().stream()
                        .mapToLong(Label::getTimeMs)
                        .min()
                        .orElse(0));
    }

    @Override
    public void labels(ProductLabels labels, long firstSale) {
        if (manifest.getRetraction() == null) {
            output.collect(LABELS, new StreamRecord<>(labels, firstSale));
        }
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        for (RunningTotal total : List.of(read, returned, skipped, excluded, unusable)) {
            total.save();
        }
        books.save(context.getCheckpointId());
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) throws Exception {
        super.notifyCheckpointComplete(checkpointId);
        books.publish(checkpointId);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        AvroContainers.readFields(in);
    }
}
