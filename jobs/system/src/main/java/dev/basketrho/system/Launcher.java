package dev.basketrho.system;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Starts Flink's programs for a cluster whose config.yaml is in a folder. */
interface Launcher {
    /** One of Flink's programs: its script and its main class. */
    enum Part {
        SESSION("jobmanager.sh", "org.apache.flink.runtime.entrypoint.StandaloneSessionClusterEntrypoint"),
        APPLICATION(
                "standalone-job.sh", "org.apache.flink.container.entrypoint.StandaloneApplicationClusterEntryPoint"),
        TASK_MANAGER("taskmanager.sh", "org.apache.flink.runtime.taskexecutor.TaskManagerRunner"),
        CLIENT("flink", "org.apache.flink.client.cli.CliFrontend");

        final String script;
        final String mainClass;

        Part(String script, String mainClass) {
            this.script = script;
            this.mainClass = mainClass;
        }
    }

    /** Lays out the folder, and returns the first lines of its config.yaml. */
    String prepare(Path folder) throws IOException;

    Program start(Path folder, Path log, Part part, List<?> arguments) throws IOException;
}
