package dev.basketrho.stream.sink;

import java.util.List;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.streaming.api.datastream.DataStream;

/** Where the job's records go. */
public interface RecordSinks {
    /** The names of the job's outputs. */
    List<String> NAMES = List.of("updates", "related", "rejected");

    <T extends SpecificRecordBase> void write(DataStream<T> records, String name, Class<T> type);
}
