package dev.basketrho.run.input;

import dev.basketrho.core.Internal;
import dev.basketrho.input.ReadOptions;
import dev.basketrho.stream.LiveTime;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.alert.AlertSettings;
import dev.basketrho.stream.catalog.CatalogSource;
import dev.basketrho.stream.customer.CustomerSettings;
import dev.basketrho.stream.kafka.KafkaSinks;
import dev.basketrho.stream.lake.PathPattern;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.rank.RankerSettings;
import dev.basketrho.stream.sink.RecordFormat;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the user asks of a run of the stream. Some answers depend on what only the run finds out, such as a savepoint's settings. */
@Internal
public interface StreamRequest {
    /** Paths, or the addresses of topics. */
    List<String> inputs();

    boolean readsKafka();

    boolean followsFolders();

    /** Whether the input's baskets are to be taken out of the counts. */
    boolean retracts();

    /** Whether even a topic is read only to its present end. */
    boolean endsWithInput();

    /** Where the run reads and writes, the same from any working folder. */
    String identity();

    Optional<Place> fromSavepoint();

    Optional<CatalogSource> catalog();

    StreamSettings settings(StreamSettings inherited);

    ReadOptions reading(ZoneId zone);

    /** Null unless columns are to be taken from the files' paths by a pattern. */
    @Nullable
    PathPattern pathColumns();

    LiveTime liveTime(long resumesAt);

    AlertSettings alerting(StreamSettings settings);

    RankerSettings ranking(StreamSettings settings, long weighedFrom);

    CustomerSettings customers();

    KafkaReading kafkaReading();

    RecordFormat format();

    /** Empty if the records go to folders. */
    Optional<KafkaSinks> kafkaSinks();
}
