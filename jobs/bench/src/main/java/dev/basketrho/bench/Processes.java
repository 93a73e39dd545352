package dev.basketrho.bench;

import dev.basketrho.system.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs the peers, and the product, as processes of their own. */
final class Processes {
    /** Debian's packages install for this one. */
    private static final String PYTHON = System.getenv().getOrDefault("PYTHON", "/usr/bin/python3");

    /** Debian has no Polars, so it comes from conda-forge. */
    private static final String POLARS_PYTHON = System.getenv().getOrDefault("POLARS_PYTHON", PYTHON);

    private Processes() {}

    /** What a process printed, how long it ran, and its most resident memory. */
    record Result(String output, double seconds, long peakBytes) {
        /** The number after a label at the start of a line. */
        double figure(String label) {
            return output.lines()
                    .filter(line -> line.startsWith(label + " "))
                    .mapToDouble(line ->
                            Double.parseDouble(line.substring(label.length()).strip()))
                    .findFirst()
                    .orElseThrow();
        }

        /** The cost of a peer, by the total time that it has printed. */
        String ownCost() {
            return new Result(output, figure("total"), peakBytes).cost();
        }

        String cost() {
            return Scoreboard.seconds(seconds) + ", " + Scoreboard.bytes((double) peakBytes);
        }
    }

    static Result python(String tool, Object... arguments) throws IOException, InterruptedException {
        return run(PYTHON, "-B", "jobs/bench/tools/" + tool, List.of(arguments));
    }

    static Result polars(Path receipts) throws IOException, InterruptedException {
        return run(POLARS_PYTHON, "-B", "jobs/bench/tools/peer_polars.py", receipts);
    }

    /** A list in the command stands for its elements. */
    static Result run(Object... command) throws IOException, InterruptedException {
        Path output = Files.createTempFile("bench", ".out");
        long start = System.nanoTime();
        Process process = new ProcessBuilder(
                        Program.flat(command).stream().map(String::valueOf).toList())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .redirectOutput(output.toFile())
                .start();
        long peak = 0;
        while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
            peak = Math.max(peak, peakBytes(process));
        }
        Result result = new Result(Files.readString(output), (double) (System.nanoTime() - start) / 1e9, peak);
        Files.delete(output);
        if (process.exitValue() != 0) {
            throw new IOException(Arrays.toString(command) + " failed.");
        }
        return result;
    }

    private static long peakBytes(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                    .filter(line -> line.startsWith("VmHWM:"))
                    .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException ended) {
            return 0;
        }
    }
}
