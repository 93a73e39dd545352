package dev.basketrho.system;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs Flink from a jar of its classes, so that the benchmarks need no distribution. */
record JarLauncher(Path lib, List<String> jvmOptions) implements Launcher {
    private static final List<String> OPENS = Stream.of(
                    "java.lang", "java.util", "java.nio", "java.time", "java.util.concurrent", "sun.nio.ch")
            .map(name -> "--add-opens=java.base/" + name + "=ALL-UNNAMED")
            .toList();

    @Override
    public String prepare(Path folder) {
        return """
                taskmanager.cpu.cores: 1
                taskmanager.memory.task.heap.size: 1g
                taskmanager.memory.task.off-heap.size: 0b
                taskmanager.memory.framework.heap.size: 128m
                taskmanager.memory.framework.off-heap.size: 128m
                taskmanager.memory.network.min: 256m
                taskmanager.memory.network.max: 256m
                taskmanager.memory.managed.size: 512m
                taskmanager.memory.jvm-metaspace.size: 256m
                taskmanager.memory.jvm-overhead.min: 256m
                taskmanager.memory.jvm-overhead.max: 256m
                """;
    }

    @Override
    public Program start(Path folder, Path log, Part part, List<?> arguments) throws IOException {
        // Application mode's entry point is in Flink's distribution, and not among the runnable jar's parts.
        String classPath = Stream.concat(
                        Stream.of(lib.toString()),
                        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                                .filter(jar -> jar.contains("flink-container")))
                .collect(Collectors.joining(File.pathSeparator));
        return Program.start(
                log,
                Map.of(
                        "FLINK_CONF_DIR",
                        folder.toString(),
                        "FLINK_LIB_DIR",
                        folder.resolve("lib").toString()),
                Program.java(
                        OPENS,
                        jvmOptions,
                        "-cp",
                        classPath,
                        part.mainClass,
                        part == Part.CLIENT ? List.of() : List.of("--configDir", folder),
                        arguments));
    }
}
