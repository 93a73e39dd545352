package dev.basketrho.stream.sink;

import dev.basketrho.core.Internal;
import dev.basketrho.stream.place.Place;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.streaming.api.datastream.DataStream;

/** A folder for each output. A file appears under its final name when a checkpoint commits it. */
@Internal
public record FolderSinks(Place folder, RecordFormat format) implements RecordSinks {
    @Override
    public <T extends SpecificRecordBase> void write(DataStream<T> records, Output<T> output) {
        write(records, output, JobNotes.NONE);
    }

    @Override
    public <T extends SpecificRecordBase> void write(DataStream<T> records, Output<T> output, JobNotes notes) {
        String name = output.name();
        records.sinkTo(new RelocatableSink<>(folder.resolve(name), format, output, notes))
                .name(name)
                .uid(name + "-files");
    }
}
