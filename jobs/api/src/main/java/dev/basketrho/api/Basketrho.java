package dev.basketrho.api;

import static dev.basketrho.stream.StreamSettings.DEFAULTS;
import static java.util.Objects.requireNonNull;

import dev.basketrho.avro.ReceiptLine;
import dev.basketrho.core.Api;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.rank.RankingSchedule;
import dev.basketrho.input.Catalog;
import dev.basketrho.input.Exclusions;
import dev.basketrho.input.file.FileOptions;
import dev.basketrho.input.layout.LayoutOptions;
import dev.basketrho.stream.Retention;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.alert.AlertSettings;
import dev.basketrho.stream.catalog.JobCatalog;
import dev.basketrho.stream.customer.CustomerSettings;
import dev.basketrho.stream.job.Pipeline;
import dev.basketrho.stream.place.LocalCopies;
import dev.basketrho.stream.rank.RankerSettings;
import dev.basketrho.stream.sink.JobNotes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.table.api.Table;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Adds basketrho's counting to a Flink job. The job's savepoints then work with {@code basketrho analyze}. A job may hold
 * one, as the operators' uids are fixed.
 *
 * <pre>{@code
 * Relations relations = Basketrho.builder().window(Duration.ofDays(1)).build().learnFrom(lines);
 * relations.lists().sinkTo(sink);
 * }</pre>
 */
@Api
public final class Basketrho {
    private static final Logger LOG = LoggerFactory.getLogger(Basketrho.class);

    private final StreamSettings settings;
    private final AlertSettings alerting;
    private final CustomerSettings customers;
    private final EventTime time;
    private final Catalog catalog;
    private final boolean inheritsMustMatch;

    /** The settings of the command line, with its defaults. docs/commands.md explains them. A wrong value is refused at once. */
    public static final class Builder {
        private Duration window = requireNonNull(DEFAULTS.window());
        private @Nullable Duration horizon = DEFAULTS.horizon();
        private Duration basketGap = DEFAULTS.basketGap();
        private int maxBasketSize = DEFAULTS.maxBasketSize();
        private ZoneId timezone = DEFAULTS.timezone();
        private List<String> exclude = DEFAULTS.exclude();
        private Eligibility eligibility = DEFAULTS.eligibility();
        private int topK = DEFAULTS.topK();
        private double minChange = DEFAULTS.minChange();
        private Catalog catalog = Catalog.NONE;
        private @Nullable List<String> mustMatch;
        private AlertSensitivity sensitivity = AlertSensitivity.NORMAL;
        private @Nullable Duration alertPeriod;
        private CustomerSettings customers = CustomerSettings.INHERITED;
        private EventTime time = EventTime.USUAL;

        private Builder() {}

        private static <T extends Comparable<T>> T inRange(String name, T value, T least, T most) {
            if (value.compareTo(least) < 0 || value.compareTo(most) > 0) {
                throw new IllegalArgumentException(
                        name + " is " + value + ", and must be from " + least + " to " + most + ".");
            }
            return value;
        }

        private static Duration atLeast(String name, Duration value, Duration least) {
            return inRange(name, value, least, Duration.ofDays(36_500));
        }

        /** Default: an hour. */
        public Builder window(Duration size) {
            window = atLeast("window", size, Duration.ofSeconds(1));
            return this;
        }

        /** Count only this much time, a multiple of the window. Default: all. */
        public Builder horizon(Duration length) {
            horizon = atLeast("horizon", length, Duration.ofSeconds(1));
            return this;
        }

        /** A longer pause starts a new basket under the same id. Default: six hours. */
        public Builder basketGap(Duration gap) {
            basketGap = atLeast("basketGap", gap, Duration.ZERO);
            return this;
        }

        /** Default: 2,000 distinct products. */
        public Builder maxBasketSize(int products) {
            maxBasketSize = inRange("maxBasketSize", products, 1, StreamSettings.MOST_IN_BASKET);
            return this;
        }

        /** For windows and days. Default: UTC. */
        public Builder timezone(ZoneId zone) {
            timezone = zone;
            return this;
        }

        /** Ids or names that are not products. * and ? are wildcards. */
        public Builder exclude(Collection<String> patterns) {
            exclude = patterns.stream().distinct().sorted().toList();
            return this;
        }

        /** What a product needs to get lists from its baskets. Default: 10. */
        public Builder minBaskets(long baskets) {
            eligibility = new Eligibility(inRange("minBaskets", baskets, 0L, Long.MAX_VALUE), 0);
            return this;
        }

        /** The length of each list. Default: 20. */
        public Builder topK(int length) {
            topK = inRange("topK", length, 1, StreamSettings.MOST_LISTED);
            return this;
        }

        /** How far a rho must move to be sent again. Default: 0.005. */
        public Builder minChange(double change) {
            minChange = inRange("minChange", change, 0.0, 2.0);
            return this;
        }

        /** Names and shelves, which make the lists much better. */
        public Builder catalog(Collection<Product> products) {
            catalog = Catalog.describing(Product.describe(products));
            return this;
        }

        /** Reads a local file once, as {@code --catalog} does, with its variants, statuses and replacements. It logs how the file was read. */
        public Builder catalog(Path file) throws IOException {
            try (LocalCopies copies = new LocalCopies()) {
                catalog = Catalog.read(file, FileOptions.DETECT, LayoutOptions.DETECT, copies.scratch(), LOG::warn);
                catalog.understood().forEach(LOG::info);
            }
            return this;
        }

        /** The catalog's columns in which a substitute must have the product's value, where both have one. Default: those of the savepoint. */
        public Builder mustMatch(String... columns) {
            mustMatch = List.of(columns);
            return this;
        }

        public Builder alerts(AlertSensitivity readiness) {
            sensitivity = readiness;
            return this;
        }

        /** Fourteen times the time between two checks for alerts. Default: two weeks, or up to fourteen in a quiet shop. */
        public Builder alertPeriod(Duration period) {
            alertPeriod = atLeast("alertPeriod", period, Duration.ofMinutes(1));
            return this;
        }

        /** Whether to keep customers' baskets, under a salted hash. False deletes those kept so far. Default: as in the savepoint, or true. */
        public Builder customers(boolean areKept) {
            customers = new CustomerSettings(areKept, customers.retention(), customers.maxLines());
            return this;
        }

        /** How long customers' baskets are kept. Default: as in the savepoint, or 1,095 days. */
        public Builder customerRetention(Duration retention) {
            customers = new CustomerSettings(
                    customers.isKept(),
                    atLeast("customerRetention", retention, CustomerSettings.SHORTEST_RETENTION),
                    customers.maxLines());
            return this;
        }

        /** Past this many lines, only a sample of the customers is kept. Default: as in the savepoint, or 4 million. */
        public Builder maxCustomerLines(long lines) {
            customers = new CustomerSettings(
                    customers.isKept(),
                    customers.retention(),
                    inRange("maxCustomerLines", lines, 1L, CustomerSettings.HIGHEST_MAX_LINES));
            return this;
        }

        /** How long a window waits for lines out of order. Default: ten seconds. */
        public Builder lateness(Duration lateness) {
            time = new EventTime(
                    atLeast("lateness", lateness, Duration.ZERO), time.idleTimeout(), time.keepsWatermarks());
            return this;
        }

        /** When a silent subtask is no longer waited for. Default: 15 seconds. */
        public Builder idleTimeout(Duration timeout) {
            time = new EventTime(
                    time.lateness(), atLeast("idleTimeout", timeout, Duration.ofSeconds(1)), time.keepsWatermarks());
            return this;
        }

        /** Close windows by the stream's own watermarks, as those of a source with several partitions. By default they are made from the lines' times. */
        public Builder keepWatermarks() {
            time = new EventTime(time.lateness(), time.idleTimeout(), true);
            return this;
        }

        public Basketrho build() {

            if (horizon != null && horizon.toMillis() % window.toMillis() != 0) {
                throw new IllegalArgumentException(
                        "The horizon " + horizon + " is not a multiple of the window " + window + ".");
            }
            Retention retention = new Retention(DEFAULTS.retention().baskets(), Retention.LIVE_SALES);
            return new Basketrho(
                    new StreamSettings(
                            basketGap,
                            maxBasketSize,
                            timezone,
                            exclude,
                            retention,
                            horizon,
                            window,
                            eligibility,
                            topK,
                            minChange,
                            DEFAULTS.allPairs()),
                    AlertSettings.detecting(sensitivity.detector(alertPeriod, window)),
                    customers,
                    mustMatch == null ? catalog : catalog.withMustMatch(mustMatch),
                    mustMatch == null,
                    time);
        }
    }

    private Basketrho(
            StreamSettings settings,
            AlertSettings alerting,
            CustomerSettings customers,
            Catalog catalog,
            boolean inheritsMustMatch,
            EventTime time) {
        this.customers = customers;
        this.inheritsMustMatch = inheritsMustMatch;
        this.catalog = catalog;
        this.settings = settings;
        this.alerting = alerting;
        this.time = time;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** The lines of a basket may come in any order, and on any subtask. One that cannot be used becomes a rejection. */
    public Relations learnFrom(DataStream<ReceiptLine> lines) {
        return learnFrom(lines, GivenReceipts.OF_LINE);
    }

    /** The table must only grow. Its columns are recognised by their names, as a file's are, so it may have names and categories too. */
    public Relations learnFromTable(StreamTableEnvironment tables, Table lines) {
        return learnFrom(TableRows.of(tables, lines), TableRows.fieldsOf(lines));
    }

    /** Takes lines or whole baskets in a type of your own, which can also give the store and the customer. */
    public <T> Relations learnFrom(DataStream<T> lines, ReceiptFields<T> fields) {
        StreamExecutionEnvironment env = lines.getExecutionEnvironment();
        HostJob host = new HostJob(env);
        Catalog bound = inheritsMustMatch ? catalog.withMustMatch(host.mustMatch()) : catalog;
        Pipeline.Records records = Pipeline.define(
                env,
                settings,
                host.input().history(),
                List.of(),
                new GivenReceipts<>(lines, fields, time, host.input().resumesAt()),
                JobCatalog.fixed(
                        bound.spelledAs(host.counted(), LOG::info).briefSnapshot(new Exclusions(settings.exclude()))),
                new RankerSettings(RankingSchedule.automatic(settings.horizon()), true, host.weighedFrom()),
                alerting,
                customers,
                JobNotes.NONE);
        host.fitAddedOperators();
        return new Relations(
                records.related(), records.fallbacks(), records.updates(), records.alerts(), records.rejected());
    }
}
