package dev.basketrho.batch.products;

import dev.basketrho.avro.state.StoredBaskets;
import dev.basketrho.core.Durations;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Replacements;
import dev.basketrho.core.count.CustomerKey;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.PackedBaskets;
import dev.basketrho.core.customer.CustomerHistories;
import dev.basketrho.core.customer.CustomerUse;
import dev.basketrho.core.customer.HistoryBuilder;
import dev.basketrho.stream.state.CustomerStatus;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.Bytes;
import dev.basketrho.stream.wire.WireType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.state.api.OperatorIdentifier;
import org.apache.flink.state.api.SavepointReader;
import org.apache.flink.state.api.functions.KeyedStateReaderFunction;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/** The customers' baskets in a savepoint, still packed and under the product ids on the receipts. */
@Internal
public final class StoredCustomers {
    public static final StoredCustomers NONE = new StoredCustomers(null, Long.MIN_VALUE);

    static final TypeInformation<PackedBaskets> PAGE_TYPE = WireType.inBlocks(
            PackedBaskets.class,
            (page, out) -> {
                Bytes.writeList(page.ids(), out, (id, to) -> to.writeText(id));
                for (byte[] bytes : List.of(page.bytes(), page.customers())) {
                    out.writeLong(bytes.length);
                    out.write(bytes, bytes.length);
                }
            },
            (in, ids) -> new PackedBaskets(
                    Bytes.readList(in, ids, (from, known) -> from.readText(known)),
                    in.readBytes(in.readInt()),
                    in.readBytes(in.readInt())));

    /** The histories, and the figures that describe them. There are no figures if the savepoint has no customers. */
    public record Unpacked(
            CustomerHistories histories, @Nullable CustomerUse use) {}

    private static final class PageReader extends KeyedStateReaderFunction<String, PackedBaskets> {
        private static final long serialVersionUID = 1L;

        private transient MapState<Long, StoredBaskets> pages;

        @Override
        public void open(OpenContext context) {
            pages = getRuntimeContext().getMapState(StateLayout.customerPages());
        }

        @Override
        public void readKey(String key, Context context, Collector<PackedBaskets> out) throws Exception {
            for (StoredBaskets page : pages.values()) {
                out.collect(
                        new PackedBaskets(page.getIds(), Bytes.of(page.getPacked()), Bytes.of(page.getCustomers())));
            }
        }
    }

    private final @Nullable CustomerStatus status;
    private final long horizonStart;
    private final List<PackedBaskets> pages = new ArrayList<>();

    private StoredCustomers(@Nullable CustomerStatus status, long horizonStart) {
        this.status = status;
        this.horizonStart = horizonStart;
    }

    /** Returns an instance without its pages, which the caller is to {@link #read} and {@link #add}. */
    static StoredCustomers in(SavepointInfo savepoint) throws IOException {
        return new StoredCustomers(
                CustomerStatus.in(savepoint).orElse(null),
                savepoint.period().map(period -> period.start().toEpochMilli()).orElse(Long.MIN_VALUE));
    }

    boolean hasLines() {
        return status != null && status.lines() > 0;
    }

    static DataStream<PackedBaskets> read(SavepointReader savepoint) throws IOException {
        return savepoint.readKeyedState(
                OperatorIdentifier.forUid(StateLayout.CUSTOMERS_UID), new PageReader(), Types.STRING, PAGE_TYPE);
    }

    void add(PackedBaskets page) {
        pages.add(page);
    }

    /** Builds the histories of these products, which have their current ids. Any other product is left out. */
    Unpacked unpack(List<ProductFacts> products, Replacements replacements) {
        if (status == null || !hasLines()) {
            return new Unpacked(CustomerHistories.NONE, null);
        }
        Set<String> wanted = products.stream().map(ProductFacts::id).collect(Collectors.toSet());
        HistoryBuilder builder =
                new HistoryBuilder(id -> Optional.of(replacements.currentId(id)).filter(wanted::contains));
        Numbering numbering = new Numbering();
        pages.forEach(page -> page.forEachWithCustomer(numbering, (basket, customer) -> {
            if (basket.time() >= horizonStart) {
                builder.add(basket, CustomerKey.toText(customer));
            }
        }));
        HistoryBuilder.Built built = builder.build(1 / status.samplingFraction());
        long lines = built.histories().customers().stream()
                .flatMap(customer -> customer.visits().stream())
                .mapToLong(visit -> visit.products().length)
                .sum();
        long countedLines = products.stream().mapToLong(ProductFacts::baskets).sum();
        return new Unpacked(
                built.histories(),
                new CustomerUse(
                        built.histories().customers().size(),
                        (double) lines / (double) Math.max(1, countedLines),
                        status.samplingFraction(),
                        built.sharedCards(),
                        Durations.format(status.retention())));
    }
}
