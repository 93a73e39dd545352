package dev.basketrho.cli.jvm;

import dev.basketrho.core.Internal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * A jar cannot set its own heap, and Java's default is a quarter of the machine. So {@code java -jar} with no options
 * but properties runs its jobs in a second process.
 */
@Internal
public final class Relaunch {
    private static final String CHILD = "basketrho.relaunched";
    private static final Set<String> NEED_MEMORY = Set.of("run", "stream", "analyze", "evaluate", "demo");
    private static final int KILLED = 137;
    private static final int TERMINATED = 143;

    private Relaunch() {}

    /** Returns only if the command is to run in this process. */
    public static void ifUnsized(String[] args) throws IOException, InterruptedException {
        if (Boolean.getBoolean(CHILD)) {
            followParent();
            return;
        }
        List<String> given = ManagementFactory.getRuntimeMXBean().getInputArguments();
        RawArguments arguments = new RawArguments(List.of(args));
        String jar = System.getProperty("java.class.path");
        if (!given.stream().allMatch(option -> option.startsWith("-D"))
                || !NEED_MEMORY.contains(arguments.command())
                || !System.getProperty("sun.java.command", "").startsWith(jar)
                // A child would inherit neither standard input nor a shell's <(...).
                || Arrays.stream(args).anyMatch(arg -> arg.matches("(.*=)?/(dev|proc)/(stdin|fd|self).*"))) {
            return;
        }
        List<String> line = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        line.addAll(JvmOptions.forThisMachine(arguments.command(), given, arguments.isSmallRun()));
        line.addAll(given);
        line.addAll(List.of("-D" + CHILD + "=true", "-jar", jar));
        line.addAll(List.of(args));
        Process child = new ProcessBuilder(line)
                .inheritIO()
                .redirectInput(ProcessBuilder.Redirect.PIPE)
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> passOnSignal(child)));
        System.exit(child.waitFor());
    }

    /**
     * Asks the child to stop by writing a byte to its standard input, and waits, as it may write a savepoint first.
     * {@link ProcessHandle#destroy} would not do, because on Windows it kills the process outright.
     */
    private static void passOnSignal(Process child) {
        try {
            child.getOutputStream().write('\n');
            child.getOutputStream().flush();
        } catch (IOException alreadyEnded) {
            // Its exit status is all that is left to pass on.
        }
        Runtime.getRuntime().halt(child.onExit().join().exitValue());
    }

    /** Takes a byte from the parent as SIGTERM. The pipe closes however the parent dies, and then this process ends at once. */
    private static void followParent() {
        Thread watch = new Thread(
                () -> {
                    try {
                        while (System.in.read() >= 0) {
                            raiseTerminationSignal();
                        }
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                    Runtime.getRuntime().halt(KILLED);
                },
                "parent");
        watch.setDaemon(true);
        watch.start();
    }

    /** By reflection, because the compiler warns of sun.misc.Signal and Java has nothing in its place. */
    private static void raiseTerminationSignal() {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            signal.getMethod("raise", signal)
                    .invoke(null, signal.getConstructor(String.class).newInstance("TERM"));
        } catch (ReflectiveOperationException notHandled) {
            Runtime.getRuntime().exit(TERMINATED);
        }
    }
}
