package dev.basketrho.batch.pairs;

import static java.util.Objects.requireNonNull;

import dev.basketrho.batch.AnalysisSettings;
import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.core.count.ProductChanges;
import dev.basketrho.core.rho.CompanionFinder;
import dev.basketrho.core.rho.Neighbours;
import dev.basketrho.core.rho.RhoShare;
import dev.basketrho.core.rho.RhoSum;
import dev.basketrho.core.rho.RhoView;
import dev.basketrho.core.rho.Shortlists;
import dev.basketrho.core.rho.TileLayout;
import dev.basketrho.core.rho.Tuning;
import dev.basketrho.stream.rho.ShareRouter;
import dev.basketrho.stream.wire.Addressed;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/** Loads its shares of the counts, and at the end of the input reads off all that the analysis wants of rho. */
final class TileReader extends AbstractStreamOperator<Finding>
        implements OneInputStreamOperator<Addressed, Finding>, BoundedOneInput {
    static final OutputTag<ExplainedList> CANDIDATES = new OutputTag<>("candidates", ExplainedList.TYPE);
    static final OutputTag<RhoRow> ROWS = new OutputTag<>("rows", RhoRow.TYPE);

    private static final long serialVersionUID = 1L;
    private static final int COMPANIONS = 3;

    private final TileLayout layout;
    private final List<ProductFacts> eligible;
    private final AnalysisSettings settings;
    private transient Map<Integer, RhoShare> shares;

    private TileReader(TileLayout layout, List<ProductFacts> eligible, AnalysisSettings settings) {
        this.layout = layout;
        this.eligible = eligible;
        this.settings = settings;
    }

    static SingleOutputStreamOperator<Finding> analyse(
            DataStream<Addressed> counts, TileLayout layout, List<ProductFacts> eligible, AnalysisSettings settings) {
        return counts.transform("rho-tiles", Finding.TYPE, new TileReader(layout, eligible, settings));
    }

    @Override
    public void open() {
        ProductChanges.Builder totals = new ProductChanges.Builder();
        eligible.forEach(product -> totals.add(product.id(), product.baskets(), product.unitsMicros()));
        shares = new HashMap<>();
        ShareRouter.sharesOf(getRuntimeContext().getTaskInfo(), layout)
                .forEach(share ->
                        shares.put(share, new RhoShare(layout, share, settings.eligibility(), Tuning.DEFAULT)));
        shares.values().forEach(share -> share.add(totals.build()));
    }

    @Override
    public void processElement(StreamRecord<Addressed> batch) {
        requireNonNull(shares.get(batch.getValue().address()))
                .add(batch.getValue().changes());
    }

    @Override
    public void endInput() {
        for (RhoShare share : shares.values()) {
            RhoView view = share.refresh();
            output.collect(new StreamRecord<>(new Finding.Sum(RhoSum.of(view))));
            CompanionFinder finder = new CompanionFinder(view, COMPANIONS);
            for (Neighbours closest : new Shortlists(settings.topK()).next(view)) {
                output.collect(CANDIDATES, new StreamRecord<>(ExplainedList.of(closest, finder.explain(closest))));
            }
            if (settings.allPairs()) {
                RhoRow.allOf(
                        view,
                        eligible.stream().map(ProductFacts::id).toList(),
                        row -> output.collect(ROWS, new StreamRecord<>(row)));
            }
        }
    }
}
