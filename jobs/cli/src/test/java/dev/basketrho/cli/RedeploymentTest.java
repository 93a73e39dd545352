package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basketrho.cli.cluster.Cluster;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.run.folder.OutputFolder;
import dev.basketrho.run.folder.StartFinder;
import dev.basketrho.run.folder.StreamFolder;
import dev.basketrho.run.folder.Submission;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.sink.JobNotes;
import dev.basketrho.stream.state.RankerHistory;
import dev.basketrho.stream.state.SavepointInfo;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptionsInternal;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Where a job in application mode starts when its command is given again. ApplicationIT does the same on a real cluster. */
class RedeploymentTest {
    @TempDir
    static Path states;

    @TempDir
    Path folder;

    private Cluster.Mode mode = Cluster.Mode.HIGHLY_AVAILABLE_APPLICATION;
    private long clock;

    /** Makes three savepoints, each of which continues the one before. */
    @BeforeAll
    static void countThreeDays() throws IOException {
        TestShop shop = new TestShop(41, 3, 10, 6);
        for (int day = 0; day < 3; day++) {
            Cli.succeed(
                    "stream",
                    TestShop.write(states.resolve(day + ".csv"), shop.linesOfDays(day, day + 1)),
                    "--window=all",
                    "--parallelism=1",
                    "--out",
                    states.resolve("day" + day),
                    day == 0 ? List.of() : List.of("--from-savepoint", states.resolve("day" + (day - 1))));
        }
    }

    private static SavepointInfo state(int day) throws IOException {
        return SavepointInfo.read(states.resolve("day" + day));
    }

    /** With high availability every job of a cluster has the same id, and so the same folder of checkpoints. */
    private record Application(Cluster.Mode mode, Configuration settings) implements Cluster {
        Application(Cluster.Mode mode, Path checkpoints) {
            this(
                    mode,
                    new Configuration()
                            .set(
                                    CheckpointingOptions.CHECKPOINTS_DIRECTORY,
                                    checkpoints.toUri().toString())
                            .set(CheckpointingOptions.CREATE_CHECKPOINT_SUB_DIR, false)
                            .set(PipelineOptionsInternal.PIPELINE_FIXED_JOB_ID, new JobID(1, 0).toHexString()));
        }

        @Override
        public StreamExecutionEnvironment environment(Configuration defaults, Configuration required) {
            return new StreamExecutionEnvironment(settings);
        }
    }

    /** Does all that the command does before it submits the job. */
    private StreamFolder.Start deploy(SavepointInfo from) throws Exception {
        Application cluster = new Application(mode, folder.resolve("checkpoints"));
        PrintWriter ignored = new PrintWriter(Writer.nullWriter());
        try (OutputFolder output = new OutputFolder(Place.of(folder.resolve("out")), false)) {
            StreamFolder stream = new StreamFolder(output);
            StartFinder.Request run = new StartFinder.Request("the command", from, "", true, false);
            StreamFolder.Start start = new StartFinder(stream, cluster, new Terminal(ignored, ignored)).find(run);
            StreamExecutionEnvironment env = cluster.environment(new Configuration(), new Configuration());
            Submission submission =
                    stream.submissionOf(env, cluster, run, start, Instant.EPOCH, RankerHistory.NONE, Map.of());
            stream.prepare(run, start, submission, mode, false);
            if (start.isRewound()) {
                stream.jobNotes().noteCommitted(from.checkpointId());
            }
            if (start.refusal() != null) {
                throw start.refusal();
            }
            return start;
        }
    }

    /** Leaves what a job leaves when it completes a checkpoint and commits records with it. */
    private Place checkpoint(int day) throws IOException {
        Path checkpoint = folder.resolve("checkpoints/chk-" + state(day).checkpointId());
        for (Place file : state(day).path().list()) {
            file.copyTo(Place.of(checkpoint.resolve(file.name())));
        }
        Files.setLastModifiedTime(checkpoint.resolve("_metadata"), FileTime.fromMillis(clock += 1000));
        new JobNotes(Place.of(folder.resolve("out/.basketrho/job")))
                .noteCommitted(state(day).checkpointId());
        return Place.of(checkpoint);
    }

    private static void assertResumesFrom(Place expected, StreamFolder.Start start) {
        assertThat(start.isResumed()).isTrue();
        assertThat(start.savepoint().pointer()).isEqualTo(expected.pointer());
    }

    @ParameterizedTest
    @EnumSource(names = {"APPLICATION", "HIGHLY_AVAILABLE_APPLICATION"})
    void theSameCommandResumesFromTheLastCheckpointOrIsRefused(Cluster.Mode kind) throws Exception {
        mode = kind;
        assertThat(deploy(null).savepoint()).isNull();
        assertThat(deploy(null).savepoint()).as("before any checkpoint").isNull();

        Place last = checkpoint(1);
        assertResumesFrom(last, deploy(null));

        last.delete();
        for (int attempt = 0; attempt < 2; attempt++) {
            assertThatThrownBy(() -> deploy(null)).hasMessageContaining("last checkpoint or savepoint cannot be found");
        }
        assertResumesFrom(state(1).path(), deploy(state(1)));
    }

    @ParameterizedTest
    @EnumSource(names = {"APPLICATION", "HIGHLY_AVAILABLE_APPLICATION"})
    void theFirstSavepointIsNotRestoredAgainEvenAfterAnUpgrade(Cluster.Mode kind) throws Exception {
        mode = kind;
        deploy(state(0));
        assertResumesFrom(state(1).path(), deploy(state(1)));
        Place last = checkpoint(2);

        assertResumesFrom(last, deploy(state(0)));

        last.delete();
        assertThatThrownBy(() -> deploy(state(0)))
                .hasMessageContainingAll("last checkpoint or savepoint cannot be found", "copy it to a new path");
    }

    @Test
    void aRewindAbandonsTheLaterCheckpoints() throws Exception {
        deploy(null);
        checkpoint(2);

        assertResumesFrom(state(0).path(), deploy(state(0)));
        assertResumesFrom(state(0).path(), deploy(state(0)));
        assertResumesFrom(checkpoint(1), deploy(state(0)));
    }

    @Test
    void anotherRunsCheckpointUnderTheSameJobIdIsNotTaken() throws Exception {
        checkpoint(2);
        Place.of(folder.resolve("out")).delete();
        deploy(null);

        assertThat(deploy(null).savepoint()).isNull();
        assertResumesFrom(checkpoint(0), deploy(null));
    }
}
