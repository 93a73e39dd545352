package dev.basketrho.stream.sink;

import dev.basketrho.stream.place.Place;
import java.io.IOException;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.api.connector.sink2.CommitterInitContext;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.SupportsCommitter;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.file.sink.FileSink;
import org.apache.flink.connector.file.sink.FileSinkCommittable;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.functions.sink.filesystem.OutputFileConfig;
import org.apache.flink.streaming.api.functions.sink.filesystem.bucketassigners.BasePathBucketAssigner;

/** A folder for each output. A file appears under its final name when a checkpoint commits it. */
public record FolderSinks(Place folder, RecordFormat format) implements RecordSinks {
    @Override
    public <T extends SpecificRecordBase> void write(DataStream<T> records, Output<T> output) {
        String name = output.name();
        FileSink<T> files = FileSink.forBulkFormat(folder.resolve(name).toFlink(), format.writers(output.type()))
                .withBucketAssigner(new BasePathBucketAssigner<>())
                .withOutputFileConfig(OutputFileConfig.builder()
                        .withPartSuffix("." + format.extension())
                        .build())
                .build();
        records.sinkTo(new RelocatableSink<>(files)).name(name).uid(name + "-files");
    }

    /**
     * A file sink without writer state. That state names the folder, so a restore would go on writing to the old one;
     * and it is not needed, because these files are closed at every checkpoint.
     */
    private record RelocatableSink<T>(FileSink<T> files) implements Sink<T>, SupportsCommitter<FileSinkCommittable> {
        @Override
        public SinkWriter<T> createWriter(WriterInitContext context) throws IOException {
            return files.createWriter(context);
        }

        @Override
        public Committer<FileSinkCommittable> createCommitter(CommitterInitContext context) throws IOException {
            return files.createCommitter(context);
        }

        @Override
        public SimpleVersionedSerializer<FileSinkCommittable> getCommittableSerializer() {
            return files.getCommittableSerializer();
        }
    }
}
