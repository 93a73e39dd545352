package dev.basketrho.stream.sink;

import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.api.connector.sink2.CommitterInitContext;
import org.apache.flink.api.connector.sink2.CommittingSinkWriter;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.SupportsCommitter;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.file.sink.FileSink;
import org.apache.flink.connector.file.sink.FileSinkCommittable;
import org.apache.flink.connector.file.sink.writer.FileWriter;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.streaming.api.functions.sink.filesystem.OutputFileConfig;
import org.apache.flink.streaming.api.functions.sink.filesystem.bucketassigners.BasePathBucketAssigner;

/**
 * A file sink that can be restored with another folder, on any file system. It has no writer state: that names the
 * folder, and is not needed, because these files are closed at every checkpoint.
 */
record RelocatableSink<T extends SpecificRecordBase>(
        Place folder, RecordFormat format, Output<T> output, JobNotes notes)
        implements Sink<T>, SupportsCommitter<PendingPart> {
    private FileSink<T> filesIn(Place place) {
        return FileSink.forBulkFormat(place.toFlink(), format.writers(output.type()))
                .withBucketAssigner(new BasePathBucketAssigner<>())
                .withOutputFileConfig(OutputFileConfig.builder()
                        .withPartSuffix("." + format.extension())
                        .build())
                .build();
    }

    @Override
    public SinkWriter<T> createWriter(WriterInitContext context) throws IOException {
        FileSink<T> sink = filesIn(folder);
        FileWriter<T> files = sink.createWriter(context);
        SimpleVersionedSerializer<FileSinkCommittable> serializer = sink.getCommittableSerializer();
        return new CommittingSinkWriter<T, PendingPart>() {
            @Override
            public void write(T record, Context context) throws IOException, InterruptedException {
                files.write(record, context);
            }

            @Override
            public void flush(boolean endOfInput) throws IOException, InterruptedException {
                files.flush(endOfInput);
            }

            @Override
            public Collection<PendingPart> prepareCommit() throws IOException {
                List<PendingPart> parts = new ArrayList<>();
                for (FileSinkCommittable file : files.prepareCommit()) {
                    parts.add(new PendingPart(
                            folder.pointer(), serializer.getVersion(), serializer.serialize(file), false));
                }
                return parts;
            }

            @Override
            public void close() {
                files.close();
            }
        };
    }

    @Override
    public Committer<PendingPart> createCommitter(CommitterInitContext context) {
        return new PartCommitter(folder, this::filesIn, context, new LossReporter(output, notes, context));
    }

    @Override
    public SimpleVersionedSerializer<PendingPart> getCommittableSerializer() {
        return PendingPart.SERIALIZER;
    }
}
