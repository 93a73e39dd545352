package dev.basketrho.system;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.Internal;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** The packaged jars. */
@Internal
public record Jars(Path root) {
    /** Looks upwards from the working folder for the project. */
    public static Jars find() {
        Path root = Path.of("").toAbsolutePath();
        while (!Files.isDirectory(root.resolve("schemas"))) {
            root = requireNonNull(root.getParent(), "Run this inside the project.");
        }
        return new Jars(root);
    }

    public Path runnable() {
        return root.resolve("jobs/cli/target/basketrho.jar");
    }

    public Path job() {
        return root.resolve("jobs/cli/target/basketrho-job.jar");
    }

    /** What stands in for Flink's lib/ folder: the runnable jar less all that the job jar has. */
    public Path writeFlinkLib(Path target) throws IOException {
        try (ZipFile all = new ZipFile(runnable().toFile());
                ZipFile job = new ZipFile(job().toFile());
                ZipOutputStream lib = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(target)))) {
            lib.setLevel(Deflater.NO_COMPRESSION);
            for (ZipEntry entry : Collections.list(all.entries())) {
                if (isInFlinkLib(entry.getName()) || job.getEntry(entry.getName()) == null) {
                    lib.putNextEntry(new ZipEntry(entry.getName()));
                    all.getInputStream(entry).transferTo(lib);
                }
            }
        }
        return target;
    }

    /** Libraries that Flink needs itself, and the reporter that keeps a test's metrics on loopback. */
    private static boolean isInFlinkLib(String entry) {
        return entry.matches(
                "(org/(apache/commons|snakeyaml|xerial|javassist|objenesis)|javassist|javax|net/jpountz|META-INF/services)/.*"
                        + "|dev/basketrho/cli/cluster/BoundReporterFactory.*");
    }
}
