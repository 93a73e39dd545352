package dev.basketrho.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.basketrho.batch.Analysis;
import dev.basketrho.batch.flink.Collect;
import dev.basketrho.batch.flink.Savepoints;
import dev.basketrho.cli.cluster.Cluster;
import dev.basketrho.cli.cluster.EmbeddedCluster;
import dev.basketrho.cli.cluster.HostCluster;
import dev.basketrho.cli.cluster.SessionCluster;
import dev.basketrho.cli.cluster.StreamEnvironment;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.input.Catalog;
import dev.basketrho.stream.place.Place;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.StateLayout;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.state.StateBackendLoader;
import org.apache.flink.state.api.OperatorIdentifier;
import org.apache.flink.state.api.functions.KeyedStateReaderFunction;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What depends on the cluster: the state backend of a job, and whether the cluster's Flink is accepted. */
class ClusterChoicesTest {
    @TempDir
    Path folder;

    /** It stands in for a session cluster, and tells only its version and its settings. */
    private HttpServer jobManager;

    @BeforeEach
    void startJobManager() throws IOException {
        jobManager = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        jobManager.start();
    }

    @AfterEach
    void stopJobManager() {
        jobManager.stop(0);
    }

    private void answer(String path, String json) {
        jobManager.createContext(path, exchange -> {
            try (exchange) {
                byte[] body = json.getBytes(UTF_8);
                exchange.sendResponseHeaders(200, body.length);
                exchange.getResponseBody().write(body);
            }
        });
    }

    private String address() {
        return "127.0.0.1:" + jobManager.getAddress().getPort();
    }

    /** Takes one setting as key=value, or null for none. */
    private static Configuration settings(String setting) {
        Configuration settings = Configuration.fromMap(Map.of("parallelism.default", "1"));
        if (setting != null) {
            String[] parts = setting.split("=", -1);
            settings.setString(parts[0], parts[1]);
        }
        return settings;
    }

    private String backendOfStream(Cluster cluster, boolean live) throws Exception {
        try (cluster) {
            StreamExecutionEnvironment env = StreamEnvironment.of(cluster, null, Place.of(folder), live);
            return StateBackendLoader.loadStateBackendFromConfig(
                            env.getConfiguration(), getClass().getClassLoader(), null)
                    .getName();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                |                            | false | HashMapStateBackend
                |                            | true  | EmbeddedRocksDBStateBackend
        hashmap |                            | true  | HashMapStateBackend
        rocksdb |                            | false | EmbeddedRocksDBStateBackend
        rocksdb | state.backend=hashmap      | true  | HashMapStateBackend
        hashmap | state.backend.type=packed  | false | PackedHeapBackend
                | state.backend.type=PACKED  | true  | PackedHeapBackend
        """)
    void aSessionClusterPacksThePairsOnlyByChoice(String ofCluster, String ofUser, boolean live, String backend)
            throws Exception {
        answer(
                "/jobmanager/config",
                ofCluster == null ? "[]" : "[{\"key\":\"state.backend.type\",\"value\":\"" + ofCluster + "\"}]");
        Configuration user = settings(ofUser);
        user.setString("pipeline.jars", "file:///job.jar");

        assertThat(backendOfStream(new SessionCluster(address(), user), live)).isEqualTo(backend);
    }

    @ParameterizedTest
    @CsvSource({", HashMapStateBackend", "state.backend.type=packed, PackedHeapBackend"})
    void soDoesAClusterForWhichFlinkRunsTheCommand(String ofUser, String backend) throws Exception {
        assertThat(backendOfStream(new HostCluster(settings(ofUser)), false)).isEqualTo(backend);
    }

    /** Names the class that holds each pair's count. */
    private static final class StateClassReader extends KeyedStateReaderFunction<ProductPair, String> {
        private static final long serialVersionUID = 1;

        private transient ValueState<Long> baskets;

        @Override
        public void open(OpenContext context) {
            baskets = getRuntimeContext().getState(StateLayout.pairBaskets());
        }

        @Override
        public void readKey(ProductPair pair, Context context, Collector<String> out) {
            out.collect(baskets.getClass().getName());
        }
    }

    @ParameterizedTest
    @CsvSource({
        ",                           PairBackend,    PackedHeapBackend",
        "state.backend.type=hashmap, HeapValueState, HashMapStateBackend"
    })
    void theEmbeddedClusterPacksThemInBothJobsUnlessTheUserChoosesOtherwise(
            String ofUser, String stateClass, String backend) throws Exception {
        SavepointInfo savepoint = SavepointInfo.read(
                Releases.folders().get(0).resolve("savepoint").toAbsolutePath());
        Set<String> classes = new HashSet<>();
        try (Cluster cluster = new EmbeddedCluster(settings(ofUser))) {
            StreamExecutionEnvironment env = cluster.environment(
                    new Configuration(), new Analysis(savepoint, Catalog.NONE, null).requiredConfiguration());
            Collect.each(
                    Savepoints.read(env, savepoint)
                            .readKeyedState(
                                    OperatorIdentifier.forUid(StateLayout.PAIRS_UID),
                                    new StateClassReader(),
                                    StateLayout.PAIR_KEY,
                                    Types.STRING),
                    "state classes",
                    classes::add);

            assertThat(classes).singleElement().asString().contains(stateClass);
            assertThat(cluster.memory().orElseThrow().packed()).isEqualTo(ofUser == null);
            assertThat(backendOfStream(cluster, false)).isEqualTo(backend);
        }
    }

    /** The answer lacks some fields that Flink 2.2 sends, as that of another version may. */
    private void answerAsFlink(String version) {
        answer("/jobmanager/config", "[]");
        answer("/v1/config", """
            {"refresh-interval": 3000, "timezone-name": "UTC", "timezone-offset": 0,
             "flink-version": "%s", "flink-revision": "4cb6bd3", "features": {"web-submit": true}}
            """.formatted(version));
    }

    @ParameterizedTest
    @CsvSource({"run, absent.csv", "stream, absent.csv", "analyze, --savepoint=absent"})
    void aSessionClusterOfAnotherVersionIsRefusedBeforeAnyInputIsRead(String command, String input) {
        answerAsFlink("2.1.0");

        assertThat(Cli.refuse(
                        command,
                        input,
                        "--out",
                        folder.resolve("out"),
                        "--cluster",
                        address(),
                        "-Dpipeline.jars=file:///job.jar"))
                .contains(address() + " has version 2.1.0", "Flink 2.2.x");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void flinkRunAsksTheClusterTooSinceItsOwnVersionMayDiffer() {
        answerAsFlink("2.3.0");
        StringWriter err = new StringWriter();

        int status = new Main(true)
                .execute(
                        new PrintWriter(new StringWriter()),
                        new PrintWriter(err),
                        "stream",
                        "absent.csv",
                        "--out=" + folder.resolve("out"),
                        "-Dexecution.target=remote",
                        "-Drest.address=127.0.0.1",
                        "-Drest.port=" + jobManager.getAddress().getPort());

        assertThat(status).isEqualTo(2);
        assertThat(err.toString()).contains(address() + " has version 2.3.0", "Flink 2.2.x");
    }
}
