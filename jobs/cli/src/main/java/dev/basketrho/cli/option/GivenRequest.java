package dev.basketrho.cli.option;

import dev.basketrho.input.ReadOptions;
import dev.basketrho.run.input.KafkaReading;
import dev.basketrho.run.input.StreamRequest;
import dev.basketrho.stream.LiveTime;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.alert.AlertSettings;
import dev.basketrho.stream.catalog.CatalogSource;
import dev.basketrho.stream.customer.CustomerSettings;
import dev.basketrho.stream.kafka.KafkaAddress;
import dev.basketrho.stream.kafka.KafkaClients;
import dev.basketrho.stream.kafka.KafkaSinks;
import dev.basketrho.stream.lake.PathPattern;
import dev.basketrho.stream.lake.StandardInput;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.rank.RankerSettings;
import dev.basketrho.stream.sink.RecordFormat;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A request for a run, as the command line gives it. */
record GivenRequest(StreamOptions options, RhoOptions rho, KafkaClients clients, boolean endsWithInput)
        implements StreamRequest {
    @Override
    public List<String> inputs() {
        return options.inputs;
    }

    @Override
    public boolean readsKafka() {
        return options.readsKafka();
    }

    @Override
    public boolean followsFolders() {
        return options.live.follow;
    }

    @Override
    public boolean retracts() {
        return options.retract;
    }

    @Override
    public String identity() {
        Stream<String> sources = inputs().stream()
                .map(input -> readsKafka()
                        ? KafkaAddress.parse(input).toString()
                        : input.equals(StandardInput.ARGUMENT)
                                ? input
                                : Place.of(input).pointer());
        return Stream.concat(sources, fromSavepoint().map(Place::pointer).stream())
                        .toList() + " " + followsFolders() + " " + format() + " " + options.kafka.sink
                + (retracts() ? " retract" : "")
                + (options.paths.pattern == null ? "" : " pathColumns=" + options.paths.pattern);
    }

    @Override
    public Optional<Place> fromSavepoint() {
        return Optional.ofNullable(options.fromSavepoint);
    }

    @Override
    public Optional<CatalogSource> catalog() {
        return rho.products.source(clients);
    }

    @Override
    public StreamSettings settings(StreamSettings inherited) {
        return options.settings(rho, endsWithInput ? "all" : StreamSettings.DEFAULTS.windowText(), inherited);
    }

    @Override
    public ReadOptions reading(ZoneId zone) {
        return options.reading.toOptions(zone, options.live.maxFuture(options.isLive()));
    }

    @Override
    public @Nullable PathPattern pathColumns() {
        return options.paths.pattern();
    }

    @Override
    public LiveTime liveTime(long resumesAt) {
        return options.live.time(resumesAt);
    }

    @Override
    public AlertSettings alerting(StreamSettings settings) {
        return options.alerts.settings(settings);
    }

    @Override
    public RankerSettings ranking(StreamSettings settings, long weighedFrom) {
        return options.ranker.settings(settings, weighedFrom);
    }

    @Override
    public CustomerSettings customers() {
        return options.customers.settings();
    }

    @Override
    public KafkaReading kafkaReading() {
        return options.kafka.reading(clients);
    }

    @Override
    public RecordFormat format() {
        return options.format;
    }

    @Override
    public Optional<KafkaSinks> kafkaSinks() {
        return options.kafka.sinks(clients, options.format);
    }
}
