package dev.basketrho.stream.job;

import dev.basketrho.avro.Alert;
import dev.basketrho.avro.FallbackLists;
import dev.basketrho.avro.RejectedLine;
import dev.basketrho.avro.RelatedProducts;
import dev.basketrho.avro.RhoUpdate;
import dev.basketrho.avro.state.Manifest;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.CatalogSnapshot;
import dev.basketrho.core.count.Windows;
import dev.basketrho.core.rank.Backfill;
import dev.basketrho.input.ReadingHistory;
import dev.basketrho.stream.Receipts;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.alert.AlertOperator;
import dev.basketrho.stream.alert.AlertSettings;
import dev.basketrho.stream.alert.ChangeOperator;
import dev.basketrho.stream.alert.Finding;
import dev.basketrho.stream.alert.RuleOperator;
import dev.basketrho.stream.basket.EagerAssembler;
import dev.basketrho.stream.basket.PatientAssembler;
import dev.basketrho.stream.basket.SilenceClock;
import dev.basketrho.stream.catalog.CatalogOperator;
import dev.basketrho.stream.catalog.CatalogUpdates;
import dev.basketrho.stream.catalog.JobCatalog;
import dev.basketrho.stream.count.DailySalesKeeper;
import dev.basketrho.stream.count.DailySalesTally;
import dev.basketrho.stream.count.LabelOperator;
import dev.basketrho.stream.count.PairCounter;
import dev.basketrho.stream.count.PairMerger;
import dev.basketrho.stream.count.ProductCounter;
import dev.basketrho.stream.count.SellingDayKeeper;
import dev.basketrho.stream.count.StoreSalesKeeper;
import dev.basketrho.stream.count.Tallies;
import dev.basketrho.stream.customer.CustomerHasher;
import dev.basketrho.stream.customer.CustomerKeeper;
import dev.basketrho.stream.customer.CustomerSettings;
import dev.basketrho.stream.rank.RankerSettings;
import dev.basketrho.stream.rank.RankerStage;
import dev.basketrho.stream.rho.ListOperator;
import dev.basketrho.stream.rho.PairRequests;
import dev.basketrho.stream.rho.TileOperator;
import dev.basketrho.stream.rho.UpdateOperator;
import dev.basketrho.stream.sink.CommitWitness;
import dev.basketrho.stream.sink.JobNotes;
import dev.basketrho.stream.sink.Output;
import dev.basketrho.stream.sink.RecordSinks;
import dev.basketrho.stream.source.LineReader;
import dev.basketrho.stream.state.RankerHistory;
import java.util.List;
import java.util.Optional;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The streaming job's stages, joined. Each has its package beside this one. */
@Internal
public final class Pipeline {
    /** What the job sends. */
    public record Records(
            DataStream<RelatedProducts> related,
            DataStream<FallbackLists> fallbacks,
            DataStream<RhoUpdate> updates,
            DataStream<Alert> alerts,
            DataStream<RejectedLine> rejected) {
        public void writeTo(RecordSinks sinks, boolean withFallbacks, JobNotes notes) {
            Output.RELATED.write(related, sinks, notes);
            if (withFallbacks) {
                Output.FALLBACKS.write(fallbacks, sinks, notes);
            }
            Output.UPDATES.write(updates, sinks, notes);
            Output.ALERTS.write(alerts, sinks, notes);
            Output.REJECTED.write(CommitWitness.along(rejected, notes), sinks, notes);
        }
    }

    private Pipeline() {}

    /** Defines the job from a manifest, as release 0.1.0 did. It uses the catalog in the alert settings, and has no folder for notes. */
    public static Records ofManifest(
            StreamExecutionEnvironment env, Manifest manifest, Receipts receipts, AlertSettings alerting) {
        StreamSettings settings = StreamSettings.of(manifest);
        RankerSettings ranking = RankerSettings.plain(
                settings, RankerHistory.restoredBy(env.getConfiguration()).weighedFrom());
        return define(
                env,
                settings,
                ReadingHistory.of(manifest),
                manifest.getTopics(),
                receipts,
                JobCatalog.fixed(CatalogSnapshot.describing(alerting.catalog())),
                ranking,
                alerting,
                CustomerSettings.INHERITED,
                JobNotes.NONE);
    }

    /**
     * Adds the whole job to an environment, apart from its sinks.
     *
     * @param history what the input so far has settled, which the savepoint keeps for the next run
     * @param topics the Kafka topics that this run or an earlier one has read
     */
    public static Records define(
            StreamExecutionEnvironment env,
            StreamSettings settings,
            ReadingHistory history,
            List<String> topics,
            Receipts receipts,
            JobCatalog given,
            RankerSettings ranking,
            AlertSettings alerting,
            CustomerSettings customers,
            JobNotes notes) {
        long latestSale = history.latestSale();
        Windows windows = settings.windows(latestSale);

        var lines = receipts.lines(env, settings.toManifest(history, topics));
        var watched = Optional.ofNullable(given.watched())
                .map(source ->
                        CatalogOperator.watch(lines, source, given.first(), settings.exclude(), given.counted()));
        Optional<DataStream<Boolean>> windowRequests =
                watched.map(versions -> versions.getSideOutput(CatalogOperator.WINDOW_REQUESTS));
        var hashed = CustomerHasher.hash(lines, customers);
        var baskets = receipts.live()
                .map(live -> EagerAssembler.assemble(
                        hashed,
                        SilenceClock.watch(lines, windowRequests, windows, live),
                        settings,
                        windows,
                        receipts.inputs()))
                .orElseGet(() -> PatientAssembler.assemble(
                        hashed, settings, latestSale, receipts.inputs(), receipts.retracts()));
        var rejected = lines.getSideOutput(LineReader.REJECTED).union(baskets.getSideOutput(LineReader.REJECTED));

        var windowsToClose = baskets.getSideOutput(EagerAssembler.REQUESTED_WINDOWS);
        var catalog = watched.map(versions -> CatalogUpdates.watched(versions, windowsToClose))
                .orElseGet(() -> CatalogUpdates.fixed(given.first()));
        var replacements = catalog.onlyReplacements();

        var counted = Tallies.of(baskets, settings.horizon(), windows, ranking.weighedFrom());
        var tallies = watched.isPresent() ? counted.withWindows(windowsToClose) : counted;
        var pairs = PairMerger.merge(PairCounter.count(tallies.pairs(), windows, replacements));
        var products = ProductCounter.count(tallies.products(), windows, settings.eligibility(), replacements);
        var sellingDays = SellingDayKeeper.keep(baskets, settings.timezone());
        var names = LabelOperator.keep(
                lines.getSideOutput(LineReader.LABELS),
                tallies.products(),
                windows,
                receipts.live().isPresent());
        CustomerKeeper.keep(baskets, customers, settings.horizon(), latestSale);
        DailySalesKeeper.keep(DailySalesTally.tally(baskets, settings.timezone()), settings, latestSale);
        StoreSalesKeeper.keep(baskets, settings, latestSale);

        var labels = names.getSideOutput(LabelOperator.IN_FORCE);
        var changes = ChangeOperator.check(baskets, labels, catalog, alerting, windows, receipts.retracts());
        var named = new PairRequests(alerting.rules(), alerting.watchedPairs());
        Backfill backfill = receipts.live().isPresent() ? Backfill.NONE : Backfill.before(latestSale);
        var candidates = TileOperator.closest(
                pairs, products, settings, windows, named, Finding.pairsOf(changes), replacements, backfill);
        var ranker = RankerStage.of(
                pairs, products, labels, sellingDays, catalog, settings, ranking.with(backfill), windows, notes);
        var related = ListOperator.merge(
                candidates, ranker.updates().union(candidates.getSideOutput(TileOperator.UNSEARCHED)), settings, notes);
        var pairNews = related.getSideOutput(ListOperator.PAIRS).union(candidates.getSideOutput(TileOperator.WATCHED));
        var updates = UpdateOperator.watch(pairNews, settings.minChange(), notes);

        var crossings = RuleOperator.apply(
                candidates.getSideOutput(RuleOperator.READINGS), alerting.rules(), catalog, receipts.retracts());
        var alerts = AlertOperator.announce(changes.union(crossings), names, alerting);

        return new Records(related, ranker.fallbacks(), updates, alerts, rejected);
    }
}
