package dev.basketrho.cli.jvm;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Java's options for this machine. The launcher runs this with the command and the user's own, and adds what it prints. */
public final class JvmOptions {
    private static final long MEGABYTE = 1 << 20;
    private static final double HEAP_SHARE = 0.7;

    /** A heap that starts smaller is collected whole, again and again, as the counts grow. */
    private static final long START_MB = 7_000;

    /** Nearly all that survives one collection is a count that lives for good, so a larger nursery gains nothing. */
    private static final long YOUNG_MB_PER_CORE = 600;

    /** The optimising compiler waits for five to ten times the usual calls, or it takes a fifth of a run's cores. */
    private static final List<String> COMPILE_LATER = List.of(
            "-XX:Tier4InvocationThreshold=50000",
            "-XX:Tier4MinInvocationThreshold=6000",
            "-XX:Tier4CompileThreshold=150000",
            "-XX:Tier4BackEdgeThreshold=200000");

    private JvmOptions() {}

    public static void main(String[] args) {
        System.out.println(
                String.join(" ", forThisMachine(args[0], List.of(args).subList(1, args.length))));
    }

    static List<String> forThisMachine(String command, List<String> given) {
        if (command.equals("serve")) {
            // It holds little, and short pauses matter more than throughput.
            return List.of();
        }
        long memory = ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class)
                .getTotalMemorySize();
        List<String> options =
                of(given, memory / MEGABYTE, Runtime.getRuntime().availableProcessors(), offersHugePages());
        if (command.equals("demo")) {
            // It is over before the optimising compiler has paid for itself.
            options.add("-XX:TieredStopAtLevel=1");
        }
        return options;
    }

    /** Whatever the user has chosen is left alone. */
    static List<String> of(List<String> given, long memoryMb, int cores, boolean hugePages) {
        boolean chooseHeap =
                given.stream().noneMatch(option -> option.matches("-Xm[xsn].*|-XX:.*(RAM|HeapSize|NewSize).*"));
        boolean chooseCollector = given.stream().noneMatch(option -> option.matches("-XX:\\+Use.*GC"));
        long heap = (long) (HEAP_SHARE * (double) memoryMb);
        List<String> options = new ArrayList<>(List.of("-XX:MetaspaceSize=256m"));
        if (chooseHeap) {
            options.addAll(List.of("-Xmx" + heap + "m", "-Xms" + Math.min(heap, START_MB) + "m"));
        }
        if (chooseCollector) {
            options.addAll(List.of("-XX:+UseParallelGC", "-XX:MaxTenuringThreshold=1"));
        }
        if (chooseHeap && chooseCollector) {
            options.add("-Xmn" + Math.min(YOUNG_MB_PER_CORE * cores, Math.min(heap / 8, START_MB / 2)) + "m");
        }
        if (given.stream().noneMatch(option -> option.startsWith("-XX:Tier"))) {
            options.addAll(COMPILE_LATER);
        }
        if (hugePages) {
            options.add("-XX:+UseTransparentHugePages");
        }
        return options;
    }

    /** The counts are touched at random, so large pages save much time. */
    private static boolean offersHugePages() {
        try {
            return !Files.readString(Path.of("/sys/kernel/mm/transparent_hugepage/enabled"))
                    .contains("[never]");
        } catch (IOException notLinux) {
            return false;
        }
    }
}
