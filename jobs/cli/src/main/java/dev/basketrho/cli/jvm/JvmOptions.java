package dev.basketrho.cli.jvm;

import dev.basketrho.core.Internal;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Java's options for this machine. The launcher runs this with the command, the user's own, {@code --} and all the
 * arguments, and adds what it prints. */
@Internal
public final class JvmOptions {
    private static final long MEGABYTE = 1 << 20;

    private static final double HEAP_FRACTION = 0.7;
    private static final Pattern MAXIMUM_HEAP = Pattern.compile("-Xmx(\\d{1,9})([mMgG])");

    /** A heap that starts smaller is collected whole, again and again, as the counts grow. */
    private static final long START_MB = 7_000;

    /** The first touch of each page is costly, so a small run keeps to few. */
    private static final long SMALL_START_MB = 400;

    /** Nearly all that survives two collections is a count that lives for good, so a larger nursery gains nothing. */
    private static final long YOUNG_MB_PER_CORE = 600;

    private static final int HEAP_TO_YOUNG = 8;

    /** The optimising compiler waits for five to ten times the usual calls, or it takes a fifth of a run's cores. */
    private static final List<String> COMPILE_LATER = List.of(
            "-XX:Tier4InvocationThreshold=50000",
            "-XX:Tier4MinInvocationThreshold=6000",
            "-XX:Tier4CompileThreshold=150000",
            "-XX:Tier4BackEdgeThreshold=200000");

    /** It also inlines less. The hot loops are small, so they lose nothing. */
    private static final List<String> COMPILE_LESS =
            List.of("-XX:MaxInlineLevel=7", "-XX:FreqInlineSize=160", "-XX:InlineSmallCode=1000");

    /** The loops that use the Vector API are very slow until that compiler has them, so they do not wait. */
    private static final List<String> COMPILE_VECTORS_SOON = List.of(
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=CompileThresholdScaling,dev.basketrho.vector.VectorKernels::*,0.02");

    private JvmOptions() {}

    public static void main(String[] args) {
        List<String> rest = List.of(args).subList(1, args.length);
        int end = rest.contains("--") ? rest.indexOf("--") : rest.size();
        RawArguments arguments = new RawArguments(rest.subList(Math.min(end + 1, rest.size()), rest.size()));
        System.out.println(String.join(" ", forThisMachine(args[0], rest.subList(0, end), arguments.isSmallRun())));
    }

    static List<String> forThisMachine(String command, List<String> given, boolean isSmallRun) {
        if (command.equals("serve")) {
            // It holds little, and short pauses matter more than throughput.
            return List.of();
        }
        long memory = ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class)
                .getTotalMemorySize();
        boolean isBrief = isSmallRun || command.equals("delist") || command.equals("promote");
        List<String> options =
                of(given, memory / MEGABYTE, Runtime.getRuntime().availableProcessors(), offersHugePages(), isBrief);
        if (command.equals("demo") || isBrief) {
            // It is over before the optimising compiler has paid for itself.
            options.add("-XX:TieredStopAtLevel=1");
            // Most of its code runs only a few hundred times, so the quick compiler should not wait long.
            options.add("-XX:CompileThresholdScaling=0.4");
        }
        return options;
    }

    /** Whatever the user has chosen is left alone. If that is only the heap's maximum, its other sizes follow from it. */
    static List<String> of(List<String> given, long memoryMb, int cores, boolean hugePages, boolean isSmall) {
        OptionalLong givenHeap = given.stream()
                .map(MAXIMUM_HEAP::matcher)
                .filter(Matcher::matches)
                .mapToLong(
                        size -> Long.parseLong(size.group(1)) * (size.group(2).equalsIgnoreCase("g") ? 1024 : 1))
                .reduce((earlier, later) -> later);
        boolean chooseHeap = given.stream()
                .noneMatch(option -> option.matches("-Xm[xsn].*|-XX:.*(RAM|HeapSize|New(Size|Ratio)).*")
                        && !MAXIMUM_HEAP.matcher(option).matches());
        boolean chooseCollector = given.stream().noneMatch(option -> option.matches("-XX:\\+Use.*GC"));
        long usualHeap = (long) (HEAP_FRACTION * (double) memoryMb);
        long heap = givenHeap.orElse(usualHeap);
        long start = Math.min(Math.min(heap, usualHeap), isSmall ? SMALL_START_MB : START_MB);
        List<String> options = new ArrayList<>(List.of("-XX:MetaspaceSize=256m"));
        if (chooseHeap) {
            if (givenHeap.isEmpty()) {
                options.add("-Xmx" + heap + "m");
            }
            options.add("-Xms" + start + "m");
        }
        if (chooseCollector) {
            options.addAll(List.of("-XX:+UseParallelGC", "-XX:MaxTenuringThreshold=" + (isSmall ? 2 : 1)));
        }
        if (chooseHeap && chooseCollector) {
            // Many batches live just past one collection. Room for them keeps them out of the old generation, and the
            // process smaller.
            options.add("-XX:SurvivorRatio=" + (isSmall ? 6 : 2));
            options.add("-Xmn"
                    + Math.min(YOUNG_MB_PER_CORE * cores, Math.min(heap / HEAP_TO_YOUNG, start / (isSmall ? 3 : 2)))
                    + "m");
        } else if (chooseCollector
                && given.stream().noneMatch(option -> option.matches("-Xmn.*|-XX:.*New(Size|Ratio).*"))) {
            // Java would keep a third of the user's heap for new objects, and the counts would have too little.
            options.add("-XX:NewRatio=" + (HEAP_TO_YOUNG - 1));
        }
        if (given.stream().noneMatch(option -> option.startsWith("-XX:Tier"))) {
            options.addAll(COMPILE_LATER);
            options.addAll(COMPILE_LESS);
            options.addAll(COMPILE_VECTORS_SOON);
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
