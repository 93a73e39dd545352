package dev.basketrho.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.basketrho.cli.cluster.BoundReporterFactory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.flink.metrics.reporter.MetricReporterFactory;

/** Runs Apache's distribution through its own scripts, with its own memory settings and logging, and writes nothing into it. */
record Distribution(Path home, Path s3Plugin, Map<String, String> environment) implements Launcher {
    @Override
    public String prepare(Path folder) throws IOException {
        link(home.resolve("conf"), "*.properties", folder);
        // Flink looks for usrlib/ beside lib/.
        link(home.resolve("lib"), "*.jar", folder.resolve("lib"));
        link(s3Plugin, "*.jar", folder.resolve("plugins/s3"));
        link(home.resolve("plugins/metrics-prometheus"), "*.jar", folder.resolve("plugins/metrics"));
        writeLoopbackReporter(folder.resolve("plugins/metrics/loopback.jar"));
        Files.createDirectories(folder.resolve("log"));
        return Files.readString(home.resolve("conf/config.yaml")) + "\n";
    }

    private static void link(Path from, String names, Path to) throws IOException {
        Files.createDirectories(to);
        try (DirectoryStream<Path> files = Files.newDirectoryStream(from, names)) {
            for (Path file : files) {
                Files.createSymbolicLink(to.resolve(file.getFileName()), file.toAbsolutePath());
            }
        }
    }

    /** Flink's own reporter would listen on every interface. */
    private static void writeLoopbackReporter(Path jar) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (Class<?> type : BoundReporterFactory.class.getNestMembers()) {
                String entry = type.getName().replace('.', '/') + ".class";
                out.putNextEntry(new ZipEntry(entry));
                try (InputStream in = requireNonNull(type.getResourceAsStream("/" + entry))) {
                    in.transferTo(out);
                }
            }
            out.putNextEntry(new ZipEntry("META-INF/services/" + MetricReporterFactory.class.getName()));
            out.write(BoundReporterFactory.class.getName().getBytes(UTF_8));
        }
    }

    @Override
    public Program start(Path folder, Path log, Part part, List<?> arguments) throws IOException {
        Map<String, String> all = new HashMap<>(environment);
        all.putAll(Map.of(
                "JAVA_HOME", System.getProperty("java.home"),
                "FLINK_CONF_DIR", folder.toString(),
                "FLINK_LIB_DIR", folder.resolve("lib").toString(),
                "FLINK_LOG_DIR", folder.resolve("log").toString(),
                "FLINK_PID_DIR", folder.resolve("log").toString(),
                "FLINK_PLUGINS_DIR", folder.resolve("plugins").toString()));
        return Program.start(
                log,
                all,
                List.of(
                        home.resolve("bin").resolve(part.script),
                        part == Part.CLIENT ? List.of() : "start-foreground",
                        arguments));
    }
}
