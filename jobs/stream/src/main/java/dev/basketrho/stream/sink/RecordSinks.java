package dev.basketrho.stream.sink;

import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.streaming.api.datastream.DataStream;

/** Where the job's records go. */
public interface RecordSinks {
    <T extends SpecificRecordBase> void write(DataStream<T> records, Output<T> output);
}
