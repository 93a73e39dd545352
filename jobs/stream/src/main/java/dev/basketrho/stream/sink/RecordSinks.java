package dev.basketrho.stream.sink;

import dev.basketrho.core.Internal;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.streaming.api.datastream.DataStream;

/** Where the job's records go. */
@Internal
public interface RecordSinks {
    <T extends SpecificRecordBase> void write(DataStream<T> records, Output<T> output);

    /** The same, and it writes down what it fails to commit. */
    default <T extends SpecificRecordBase> void write(DataStream<T> records, Output<T> output, JobNotes notes) {
        write(records, output);
    }
}
