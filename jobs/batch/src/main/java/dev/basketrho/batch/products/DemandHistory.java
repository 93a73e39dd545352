package dev.basketrho.batch.products;

import dev.basketrho.batch.flink.Collect;
import dev.basketrho.core.count.DaySales;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.state.StoredOperators;
import java.util.BitSet;
import java.util.Map;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.state.api.OperatorIdentifier;
import org.apache.flink.state.api.SavepointReader;
import org.apache.flink.state.api.functions.KeyedStateReaderFunction;
import org.apache.flink.util.Collector;

/**
 * Finds how many last days hold the {@linkplain StoredSales#MOST_PERIODS periods} that the demand model uses. A period of totals may
 * be a day, a week or a month, and only their dates show which. So a small job reads the dates before any sales are fetched.
 */
final class DemandHistory {
    /** Some of the model's arrays have an entry for each day, so even monthly totals reach back only as far as weekly ones. */
    private static final int MOST_DAYS = 7 * StoredSales.MOST_PERIODS;

    private DemandHistory() {}

    /** Call this before adding other operators to the reader's environment, because it may run a job there. */
    static int daysIn(SavepointReader reader, SavepointInfo savepoint) throws Exception {
        if (!savepoint.holdsOnlyTotals() || StoredOperators.of(savepoint).hasNoKeys(StateLayout.DAILY_SALES_UID)) {
            return StoredSales.MOST_PERIODS;
        }
        BitSet ages = new BitSet();
        Collect.each(
                reader.readKeyedState(
                        OperatorIdentifier.forUid(StateLayout.DAILY_SALES_UID),
                        new AgeReader(SalesHistory.lastDayOf(savepoint)),
                        Types.STRING,
                        PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO),
                "basketrho periods",
                ofProduct -> ages.or(BitSet.valueOf(ofProduct)));
        return 1 + ages.stream().limit(StoredSales.MOST_PERIODS).max().orElse(0);
    }

    /** Gives for each product a bit set of the dates of its sales, counted back from the last day. */
    private static final class AgeReader extends KeyedStateReaderFunction<String, byte[]> {
        private static final long serialVersionUID = 1L;

        private final int lastDay;

        private transient MapState<Integer, DaySales> sales;

        AgeReader(int lastDay) {
            this.lastDay = lastDay;
        }

        @Override
        public void open(OpenContext context) {
            sales = getRuntimeContext().getMapState(StateLayout.dailySales());
        }

        @Override
        public void readKey(String product, Context context, Collector<byte[]> out) throws Exception {
            BitSet ages = new BitSet();
            for (Map.Entry<Integer, DaySales> day : sales.entries()) {
                int age = lastDay - day.getKey();
                if (age >= 0 && age < MOST_DAYS && day.getValue().quantityMicros() > 0) {
                    ages.set(age);
                }
            }
            out.collect(ages.toByteArray());
        }
    }
}
