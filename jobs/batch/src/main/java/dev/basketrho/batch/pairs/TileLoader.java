package dev.basketrho.batch.pairs;

import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.ProductChanges;
import dev.basketrho.core.rho.RhoView;
import dev.basketrho.stream.BlasWarning;
import dev.basketrho.stream.SlotMemory;
import dev.basketrho.stream.TileSettings;
import dev.basketrho.stream.rho.ShareRouter;
import dev.basketrho.stream.rho.TaskShares;
import dev.basketrho.stream.wire.Addressed;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Loads a task's shares of the counts, and at the end of the input hands their rho to a subclass. */
abstract class TileLoader extends AbstractStreamOperator<Finding>
        implements OneInputStreamOperator<Addressed, Finding>, BoundedOneInput {
    private static final long serialVersionUID = 1L;

    private final ProductChanges totals;
    private final Set<String> inScope;
    final boolean listsAllPairs;
    private TileSettings tiles = TileSettings.of(new Configuration());
    private transient TaskShares shares;

    TileLoader(ProductChanges totals, List<ProductFacts> inScope, boolean listsAllPairs) {
        this.listsAllPairs = listsAllPairs;
        this.totals = totals;
        this.inScope = inScope.stream().map(ProductFacts::id).collect(Collectors.toSet());
    }

    abstract void read(RhoView view);

    final SingleOutputStreamOperator<Finding> readFrom(DataStream<CountChanges> counts, String name) {
        tiles = TileSettings.of(counts.getExecutionEnvironment().getConfiguration());
        return ShareRouter.route(counts, tiles.layout(), name + "-route").transform(name, Finding.TYPE, this);
    }

    final void emit(Finding finding) {
        output.collect(new StreamRecord<>(finding));
    }

    @Override
    public void open() {
        shares = new TaskShares(
                getRuntimeContext().getTaskInfo(),
                tiles,
                SlotMemory.of(this, tiles),
                new Eligibility(0, 0),
                listsAllPairs);
        shares.forEach((number, share) -> share.add(totals));
    }

    @Override
    public void processElement(StreamRecord<Addressed> batch) {
        shares.add(batch.getValue());
    }

    @Override
    public void endInput() {
        shares.forEach((number, share) -> {
            RhoView view = share.refresh(inScope::contains);
            BlasWarning.send(getRuntimeContext(), view);
            read(view);
        });
        shares.drop();
    }
}
