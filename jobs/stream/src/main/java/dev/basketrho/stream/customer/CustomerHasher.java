package dev.basketrho.stream.customer;

import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CustomerKey;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.Basket;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/**
 * Replaces each line's customer id by its {@link CustomerKey}, before any operator stores the line. If customers are turned off,
 * it removes the id, and deletes the salt.
 */
@Internal
public final class CustomerHasher extends AbstractStreamOperator<Basket>
        implements OneInputStreamOperator<Basket, Basket> {
    private static final long serialVersionUID = 1;

    /** The stored salt while customers are turned off. */
    private static final byte[] NO_SALT = new byte[0];

    private final CustomerSettings settings;

    /** It is a part of the job graph, so that all subtasks have the same one. A stored salt comes first. */
    private final byte[] newSalt = CustomerKey.newSalt();

    private transient @Nullable CustomerKey keys;

    CustomerHasher(CustomerSettings settings) {
        this.settings = settings;
    }

    public static DataStream<Basket> hash(DataStream<Basket> lines, CustomerSettings settings) {
        return lines.transform(StateLayout.CUSTOMER_HASHES_UID, Basket.TYPE, new CustomerHasher(settings))
                .uid(StateLayout.CUSTOMER_HASHES_UID)
                .setParallelism(lines.getParallelism());
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        ListState<byte[]> state = context.getOperatorStateStore().getUnionListState(StateLayout.customerSalt());
        byte[] stored = newSalt;
        for (byte[] element : state.get()) {
            stored = element;
        }
        boolean isKept = Objects.requireNonNullElse(settings.isKept(), stored.length > 0);
        byte[] salt = !isKept ? NO_SALT : stored.length > 0 ? stored : newSalt;
        state.update(getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0 ? List.of(salt) : List.of());
        keys = isKept ? new CustomerKey(salt) : null;
    }

    @Override
    public void processElement(StreamRecord<Basket> record) {
        String id = "";
        String key = "";
        for (SaleLine line : record.getValue().lines()) {
            if (keys != null && !line.getCustomerId().equals(id)) {
                id = line.getCustomerId();
                key = keys.textOf(id);
            }
            line.setCustomerId(key);
        }
        output.collect(record);
    }
}
