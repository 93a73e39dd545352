package dev.basketrho.bench;

import dev.basketrho.cli.cluster.Cluster;
import dev.basketrho.cli.cluster.EmbeddedCluster;
import dev.basketrho.core.Internal;
import dev.basketrho.system.Jars;
import dev.basketrho.system.Program;
import java.io.File;
import java.util.logging.LogManager;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;

/** The demo against a Flink job that does nothing, each as a whole process. */
@Internal
public final class DemoBenchmark {
    private DemoBenchmark() {}

    static void run(Scoreboard board) throws Exception {
        String classPath = Jars.find().runnable() + File.pathSeparator + "jobs/bench/target/classes";
        Rounds.asLong(
                board,
                "`demo`",
                "an empty embedded job",
                () -> new Times(
                        Processes.run("./basketrho", "demo", "--out", Workload.emptyFolder("demo"))
                                .seconds(),
                        Processes.run(Program.java("-cp", classPath, DemoBenchmark.class.getName()))
                                .seconds()));
    }

    /** The empty job. */
    public static void main(String[] args) throws Exception {
        LogManager.getLogManager().reset();
        try (Cluster cluster = new EmbeddedCluster(new Configuration())) {
            StreamExecutionEnvironment env = cluster.environment(new Configuration(), new Configuration());
            env.fromData(1).sinkTo(new DiscardingSink<>());
            env.execute();
        }
        System.exit(0);
    }
}
