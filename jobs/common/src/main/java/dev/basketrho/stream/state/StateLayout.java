package dev.basketrho.stream.state;

import dev.basketrho.avro.Alert;
import dev.basketrho.avro.state.ChangeMemory;
import dev.basketrho.avro.state.CustomerMemory;
import dev.basketrho.avro.state.HeldChanges;
import dev.basketrho.avro.state.IdleClock;
import dev.basketrho.avro.state.LedgerGaps;
import dev.basketrho.avro.state.Manifest;
import dev.basketrho.avro.state.OpenBaskets;
import dev.basketrho.avro.state.ProductLabels;
import dev.basketrho.avro.state.ProductList;
import dev.basketrho.avro.state.ProductLists;
import dev.basketrho.avro.state.ProductTotals;
import dev.basketrho.avro.state.RankerMemory;
import dev.basketrho.avro.state.ResendMemory;
import dev.basketrho.avro.state.RuleMemory;
import dev.basketrho.avro.state.StoredBaskets;
import dev.basketrho.avro.state.StoredBooks;
import dev.basketrho.avro.state.StoredCatalog;
import dev.basketrho.avro.state.StoredCoverage;
import dev.basketrho.avro.state.StoredLedgerReport;
import dev.basketrho.avro.state.StoredMarket;
import dev.basketrho.avro.state.StoredStep;
import dev.basketrho.avro.state.WindowClock;
import dev.basketrho.core.Api;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.DaySales;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.rho.Neighbours;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.wire.ExplicitType;
import java.util.List;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.base.IntSerializer;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.formats.avro.typeutils.AvroSerializer;

/** The uid of each operator with state, and the descriptor of each state. */
@Api
public final class StateLayout {
    public static final int FORMAT_VERSION = 3;

    /** The maximum parallelism. It divides evenly among 1 to 6, 8, 10, 12, 15, 20, 24, 30, 40 and 60 slots. */
    public static final int KEY_GROUPS = StreamSettings.KEY_GROUPS;

    public static final String SOURCE_UID = "receipt-files";
    public static final String KAFKA_SOURCE_UID = "receipt-topics";
    public static final String LINES_UID = "lines";
    public static final String SILENCE_UID = "silence-clock";
    public static final String BASKETS_UID = "baskets";
    public static final String PAIRS_UID = "pair-counts";
    public static final String PRODUCTS_UID = "product-counts";
    public static final String DAILY_SALES_UID = "daily-sales";
    public static final String LABELS_UID = "product-labels";
    public static final String TILES_UID = "rho-tiles";
    public static final String LISTS_UID = "related-lists";
    public static final String RANKER_UID = "ranker-rows";
    public static final String FALLBACKS_UID = "fallback-lists";
    public static final String UPDATES_UID = "pair-updates";
    public static final String HORIZON_UID = "horizon";
    public static final String CHANGES_UID = "changes";

    @Internal
    public static final String JUDGES_UID = "change-judges";

    @Internal
    public static final String CAUSES_UID = "change-causes";

    @Internal
    public static final String CATALOG_UID = "catalog";

    @Internal
    public static final String SELLING_DAYS_UID = "selling-days";

    @Internal
    public static final String STORE_SALES_UID = "store-sales";

    @Internal
    public static final String CUSTOMER_HASHES_UID = "customer-hashes";

    @Internal
    public static final String CUSTOMERS_UID = "customers";

    public static final String RULES_UID = "alert-rules";
    public static final String ALERTS_UID = "alert-history";

    public static final TypeInformation<ProductPair> PAIR_KEY =
            new ExplicitType<>(ProductPair.class, ProductPairSerializer.INSTANCE);

    /** The names of all that is stored under a pair. */
    @Internal
    public static final List<String> PAIR_STATES =
            List.of(pairBaskets().getName(), pairBonus().getName());

    private StateLayout() {}

    public static ListStateDescriptor<Integer> formatVersion() {
        return new ListStateDescriptor<>("format-version", IntSerializer.INSTANCE);
    }

    public static ListStateDescriptor<Manifest> manifest() {
        return new ListStateDescriptor<>("manifest", new AvroSerializer<>(Manifest.class));
    }

    public static ListStateDescriptor<Long> total(Total total) {
        return new ListStateDescriptor<>(total.stateName(), LongSerializer.INSTANCE);
    }

    public static ValueStateDescriptor<OpenBaskets> openBaskets() {
        return new ValueStateDescriptor<>("open-baskets", new AvroSerializer<>(OpenBaskets.class));
    }

    /** The lines of a retraction whose baskets are not yet complete. */
    @Internal
    public static ValueStateDescriptor<OpenBaskets> openRetractions() {
        return new ValueStateDescriptor<>("open-retractions", new AvroSerializer<>(OpenBaskets.class));
    }

    /** The counted baskets of one key group, by day. It is stored under the group's anchor. */
    @Internal
    public static MapStateDescriptor<Integer, byte[]> ledger() {
        return new MapStateDescriptor<>("ledger", IntSerializer.INSTANCE, BytePrimitiveArraySerializer.INSTANCE);
    }

    @Internal
    public static ListStateDescriptor<LedgerGaps> ledgerGaps() {
        return new ListStateDescriptor<>("ledger-gaps", new AvroSerializer<>(LedgerGaps.class));
    }

    @Internal
    public static ListStateDescriptor<StoredLedgerReport> ledgerReport() {
        return new ListStateDescriptor<>("ledger-report", new AvroSerializer<>(StoredLedgerReport.class));
    }

    public static ListStateDescriptor<WindowClock> windowClock() {
        return new ListStateDescriptor<>("window-clock", new AvroSerializer<>(WindowClock.class));
    }

    public static ListStateDescriptor<IdleClock> idleClock() {
        return new ListStateDescriptor<>("idle-clock", new AvroSerializer<>(IdleClock.class));
    }

    public static ValueStateDescriptor<Long> pairBaskets() {
        return new ValueStateDescriptor<>("baskets-both", LongSerializer.INSTANCE);
    }

    /** What small baskets add to a pair's weight. A product's pair with itself has the product's own. */
    public static ValueStateDescriptor<Long> pairBonus() {
        return new ValueStateDescriptor<>("bonus", LongSerializer.INSTANCE);
    }

    public static ValueStateDescriptor<ProductTotals> productTotals() {
        return new ValueStateDescriptor<>("totals", new AvroSerializer<>(ProductTotals.class));
    }

    public static ListStateDescriptor<HeldChanges> heldChanges() {
        return new ListStateDescriptor<>("held-changes", new AvroSerializer<>(HeldChanges.class));
    }

    public static MapStateDescriptor<Integer, DaySales> dailySales() {
        return new MapStateDescriptor<>("days", IntSerializer.INSTANCE, DaySalesSerializer.INSTANCE);
    }

    /** A product's receipt lines on each day, by block of days. */
    @Internal
    public static MapStateDescriptor<Integer, byte[]> sellingDays() {
        return new MapStateDescriptor<>("day-blocks", IntSerializer.INSTANCE, BytePrimitiveArraySerializer.INSTANCE);
    }

    /** The pages of a key group's sales by store, numbered by week and class of size. They are stored under the group's anchor. */
    @Internal
    public static MapStateDescriptor<Integer, byte[]> storeSales() {
        return new MapStateDescriptor<>("pages", IntSerializer.INSTANCE, BytePrimitiveArraySerializer.INSTANCE);
    }

    /** The salt of the customers' hashes. It is empty while customers are turned off. */
    @Internal
    public static ListStateDescriptor<byte[]> customerSalt() {
        return new ListStateDescriptor<>("salt", BytePrimitiveArraySerializer.INSTANCE);
    }

    @Internal
    public static ListStateDescriptor<CustomerMemory> customerMemory() {
        return new ListStateDescriptor<>("memory", new AvroSerializer<>(CustomerMemory.class));
    }

    /** The baskets of the sampled customers, by the number of their page. */
    @Internal
    public static MapStateDescriptor<Long, StoredBaskets> customerPages() {
        return new MapStateDescriptor<>("pages", LongSerializer.INSTANCE, new AvroSerializer<>(StoredBaskets.class));
    }

    @Internal
    public static ListStateDescriptor<StoredCatalog> catalog() {
        return new ListStateDescriptor<>("catalog", new AvroSerializer<>(StoredCatalog.class));
    }

    public static ValueStateDescriptor<ProductLabels> labels() {
        return new ValueStateDescriptor<>("labels", new AvroSerializer<>(ProductLabels.class));
    }

    /** The labels as of the last closed window. */
    @Internal
    public static ValueStateDescriptor<ProductLabels> labelsInForce() {
        return new ValueStateDescriptor<>("labels-in-force", new AvroSerializer<>(ProductLabels.class));
    }

    /** The labels of open windows, by the window's last millisecond. */
    @Internal
    public static MapStateDescriptor<Long, ProductLabels> labelsDue() {
        return new MapStateDescriptor<>(
                "labels-due", LongSerializer.INSTANCE, new AvroSerializer<>(ProductLabels.class));
    }

    @Internal
    public static ListStateDescriptor<RankerMemory> rankerMemory() {
        return new ListStateDescriptor<>("memory", new AvroSerializer<>(RankerMemory.class));
    }

    @Internal
    public static ValueStateDescriptor<ProductRecommendations> offers() {
        return new ValueStateDescriptor<>("offers", OffersSerializer.INSTANCE);
    }

    public static ListStateDescriptor<ProductLists> shortlists() {
        return new ListStateDescriptor<>("shortlists", new AvroSerializer<>(ProductLists.class));
    }

    public static ListStateDescriptor<StoredBaskets> horizonBaskets() {
        return new ListStateDescriptor<>("baskets", new AvroSerializer<>(StoredBaskets.class));
    }

    public static ListStateDescriptor<Long> lastWindowEnd() {
        return new ListStateDescriptor<>("last-window-end", LongSerializer.INSTANCE);
    }

    public static MapStateDescriptor<Long, StoredBaskets> recentBaskets() {
        return new MapStateDescriptor<>(
                "recent-baskets", LongSerializer.INSTANCE, new AvroSerializer<>(StoredBaskets.class));
    }

    public static ListStateDescriptor<ChangeMemory> changeMemory() {
        return new ListStateDescriptor<>("memory", new AvroSerializer<>(ChangeMemory.class));
    }

    @Internal
    public static MapStateDescriptor<Long, StoredStep> marketSteps() {
        return new MapStateDescriptor<>("steps", LongSerializer.INSTANCE, new AvroSerializer<>(StoredStep.class));
    }

    @Internal
    public static ValueStateDescriptor<StoredMarket> market() {
        return new ValueStateDescriptor<>("market", new AvroSerializer<>(StoredMarket.class));
    }

    @Internal
    public static ListStateDescriptor<StoredCoverage> alertCoverage() {
        return new ListStateDescriptor<>("coverage", new AvroSerializer<>(StoredCoverage.class));
    }

    @Internal
    public static ValueStateDescriptor<byte[]> basketLog() {
        return new ValueStateDescriptor<>("log", BytePrimitiveArraySerializer.INSTANCE);
    }

    /** The pairs that an option or an alert has named. Each list has one pair. */
    @Internal
    public static ListStateDescriptor<ProductLists> watchedPairs() {
        return new ListStateDescriptor<>("watched-pairs", new AvroSerializer<>(ProductLists.class));
    }

    /** The time at which Alertmanager accepted each alert that is still active there, by the alert's id. */
    @Internal
    public static MapStateDescriptor<String, Long> activeAlerts() {
        return new MapStateDescriptor<>("active", StringSerializer.INSTANCE, LongSerializer.INSTANCE);
    }

    @Internal
    public static ListStateDescriptor<Alert> undeliveredAlerts() {
        return new ListStateDescriptor<>("undelivered", new AvroSerializer<>(Alert.class));
    }

    public static ListStateDescriptor<RuleMemory> ruleMemories() {
        return new ListStateDescriptor<>("rules", new AvroSerializer<>(RuleMemory.class));
    }

    public static ListStateDescriptor<Alert> alertHistory() {
        return new ListStateDescriptor<>("alerts", new AvroSerializer<>(Alert.class));
    }

    public static MapStateDescriptor<String, String> productNames() {
        return new MapStateDescriptor<>("names", StringSerializer.INSTANCE, StringSerializer.INSTANCE);
    }

    /** What a product's record last told the consumer. */
    @Internal
    public static ValueStateDescriptor<Neighbours> sentLists() {
        return new ValueStateDescriptor<>("last-sent", NeighboursSerializer.INSTANCE);
    }

    /** What the updates of a product's pairs last told the consumer. */
    public static ValueStateDescriptor<ProductList> lastSent() {
        return new ValueStateDescriptor<>("last-sent", new AvroSerializer<>(ProductList.class));
    }

    @Internal
    public static ListStateDescriptor<StoredBooks> books() {
        return new ListStateDescriptor<>("books", new AvroSerializer<>(StoredBooks.class));
    }

    @Internal
    public static ListStateDescriptor<ResendMemory> resends() {
        return new ListStateDescriptor<>("resends", new AvroSerializer<>(ResendMemory.class));
    }
}
