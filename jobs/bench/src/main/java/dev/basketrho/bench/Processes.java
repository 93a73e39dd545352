package dev.basketrho.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;

/** Runs the peers, and the product, as processes of their own. */
final class Processes {
    private Processes() {}

    /** What a process printed, and how long it ran. */
    record Result(String output, double seconds) {
        /** The number after a label at the start of a line. */
        double figure(String label) {
            return output.lines()
                    .filter(line -> line.startsWith(label + " "))
                    .mapToDouble(line ->
                            Double.parseDouble(line.substring(label.length()).strip()))
                    .findFirst()
                    .orElseThrow();
        }
    }

    static Result run(Object... command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(
                        Arrays.stream(command).map(String::valueOf).toList())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(Arrays.toString(command) + " failed.");
        }
        return new Result(output, (double) (System.nanoTime() - start) / 1e9);
    }
}
