package dev.basketrho.bench;

import dev.basketrho.cli.cluster.Cluster;
import dev.basketrho.cli.cluster.EmbeddedCluster;
import dev.basketrho.core.Internal;
import dev.basketrho.system.Jars;
import dev.basketrho.system.Program;
import java.io.File;
import java.util.Arrays;
import java.util.logging.LogManager;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;

/** The demo against a Flink job that does nothing, each the median of three whole processes. */
@Internal
public final class DemoBenchmark {
    private DemoBenchmark() {}

    static void run(Scoreboard board) throws Exception {
        double[] demo = new double[3];
        double[] empty = new double[demo.length];
        for (int run = 0; run < demo.length; run++) {
            demo[run] = Processes.run("./basketrho", "demo", "--out", Workload.emptyFolder("demo"))
                    .seconds();
            empty[run] = Processes.run(Program.java(
                                    "-cp",
                                    Jars.find().runnable() + File.pathSeparator + "jobs/bench/target/classes",
                                    DemoBenchmark.class.getName())
                            .toArray())
                    .seconds();
        }
        Arrays.sort(demo);
        Arrays.sort(empty);
        board.add(
                "`demo`",
                Scoreboard.seconds(demo[1]),
                "an empty embedded job: " + Scoreboard.seconds(empty[1]),
                Scoreboard.longer(demo[1], empty[1]));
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
