package dev.basketrho.stream.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.cli.cluster.EmbeddedCluster;
import dev.basketrho.core.Await;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.connector.source.lib.NumberSequenceSource;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.state.api.runtime.SavepointLoader;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Fails if Flink changes how it stores what {@link StoredOperators} reads with no job. It is here for the cluster. */
@Tag("long")
@Timeout(120)
class StoredOperatorsTest {
    private static final CountDownLatch COUNTING = new CountDownLatch(1);

    @Test
    void aFreshSavepointIsReadAsItsOwnSerializersWroteIt(@TempDir Path folder) throws Exception {
        NumberSequenceSource source = new NumberSequenceSource(0, Long.MAX_VALUE - 1);
        String savepoint;
        try (EmbeddedCluster cluster = new EmbeddedCluster(Configuration.fromMap(Map.of("parallelism.default", "1")))) {
            StreamExecutionEnvironment env = cluster.environment(new Configuration(), new Configuration());
            DataStream<Long> numbers = env.fromSource(source, WatermarkStrategy.noWatermarks(), "numbers")
                    .uid(StateLayout.SOURCE_UID);
            numbers.filter(number -> number < 0)
                    .keyBy(number -> 0)
                    .reduce(Math::max)
                    .uid("idle");
            numbers.keyBy(number -> 0)
                    .reduce((most, next) -> {
                        COUNTING.countDown();
                        return next;
                    })
                    .uid("busy");
            JobClient job = env.executeAsync();
            COUNTING.await();
            Await.until(
                    "all tasks run",
                    () -> job.triggerSavepoint(folder.resolve("trial").toString(), SavepointFormatType.CANONICAL)
                            .handle((path, failure) -> failure == null)
                            .get());
            savepoint = job.stopWithSavepoint(false, folder.toString(), SavepointFormatType.CANONICAL)
                    .get();
        }
        StoredOperators stored = StoredOperators.of(SavepointLoader.loadSavepointMetadata(savepoint));
        StoredOperators.SourceState enumerator =
                stored.sourceState(StateLayout.SOURCE_UID).orElseThrow();

        assertThat(enumerator.version())
                .isEqualTo(source.getEnumeratorCheckpointSerializer().getVersion());
        assertThat(enumerator.bytes())
                .as("its one split is dealt")
                .isEqualTo(source.getEnumeratorCheckpointSerializer().serialize(List.of()));
        assertThat(stored.readerHoldsChunk()).isTrue();
        assertThat(stored.hasNoKeys("idle")).isTrue();
        assertThat(stored.hasNoKeys("busy")).isFalse();
    }
}
