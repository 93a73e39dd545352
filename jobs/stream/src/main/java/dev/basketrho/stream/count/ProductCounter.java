package dev.basketrho.stream.count;

import dev.basketrho.avro.state.ProductTotals;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CountChanges;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.PriceSums;
import dev.basketrho.core.count.ProductChanges;
import dev.basketrho.core.count.Units;
import dev.basketrho.core.count.Windows;
import dev.basketrho.stream.catalog.CatalogUpdates;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.RunningTotal;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.state.Total;
import dev.basketrho.stream.wire.Addressed;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.datastream.DataStream;

/** Keeps each product's baskets, units and price sums, keyed by the product. */
@Internal
public final class ProductCounter extends CountingOperator {
    private static final long serialVersionUID = 1L;

    private static final ProductTotals NO_TOTALS = new ProductTotals(0L, 0L, 0L, 0L, 0L);

    private final Eligibility eligibility;
    private transient ValueState<ProductTotals> totals;
    private transient RunningTotal seen;
    private transient RunningTotal eligible;

    private ProductCounter(Windows windows, Eligibility eligibility) {
        super(windows);
        this.eligibility = eligibility;
    }

    /** For callers of release 0.1.0. */
    public static DataStream<CountChanges> count(
            DataStream<Addressed> batches, Windows windows, Eligibility eligibility) {
        return count(batches, windows, eligibility, CatalogUpdates.NONE);
    }

    public static DataStream<CountChanges> count(
            DataStream<Addressed> batches, Windows windows, Eligibility eligibility, CatalogUpdates catalog) {
        return catalog.transform(
                batches.keyBy(batch -> Keys.textAnchor(batch.address()), Types.STRING),
                StateLayout.PRODUCTS_UID,
                Addressed.CHANGES_TYPE,
                new ProductCounter(windows, eligibility));
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        super.initializeState(context);
        totals = context.getKeyedStateStore().getState(StateLayout.productTotals());
        seen = new RunningTotal(Total.PRODUCTS_SEEN, context.getOperatorStateStore(), getRuntimeContext());
        eligible = new RunningTotal(Total.PRODUCTS_ELIGIBLE, context.getOperatorStateStore(), getRuntimeContext());
    }

    @Override
    void apply(CountChanges batch) throws IOException {
        ProductChanges changes = (ProductChanges) batch;
        for (int i = 0; i < changes.size(); i++) {
            String id = changes.ids()[i];
            setCurrentKey(id);
            ProductTotals before = Objects.requireNonNullElseGet(totals.value(), () -> NO_TOTALS);
            ProductTotals after = new ProductTotals(
                    before.getBaskets() + changes.baskets()[i],
                    Units.add(() -> id, before.getUnitsMicros(), changes.unitsMicros()[i]),
                    before.getCompany() + changes.company()[i],
                    before.getPricedLines() + changes.pricedLines()[i],
                    before.getPriceLogs() + changes.priceLogs()[i]);
            seen.follow(before.getBaskets() != 0, after.getBaskets() != 0);
            eligible.follow(isEligible(before), isEligible(after));
            if (after.equals(NO_TOTALS)) {
                totals.clear();
            } else {
                totals.update(after);
            }
        }
    }

    @Override
    void read(Predicate<String> products, Consumer<CountChanges> out) throws IOException {
        ProductChanges.Builder all = new ProductChanges.Builder();
        Keys.<String>forEach(this, StateLayout.productTotals(), product -> {
            if (products.test(product)) {
                ProductTotals stored = totals.value();
                all.add(
                        product,
                        stored.getBaskets(),
                        stored.getUnitsMicros(),
                        stored.getCompany(),
                        new PriceSums(stored.getPricedLines(), stored.getPriceLogs()));
            }
        });
        out.accept(all.build());
    }

    @Override
    void replay(Consumer<CountChanges> out) throws IOException {
        // The thresholds may have changed since the total was stored.
        eligible.reset();
        read(product -> true, counts -> {
            ProductChanges all = (ProductChanges) counts;
            for (int i = 0; i < all.size(); i++) {
                eligible.follow(false, eligibility.admits(all.baskets()[i], all.unitsMicros()[i]));
            }
            out.accept(all);
        });
    }

    private boolean isEligible(ProductTotals product) {
        return eligibility.admits(product.getBaskets(), product.getUnitsMicros());
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        super.snapshotState(context);
        seen.save();
        eligible.save();
    }
}
