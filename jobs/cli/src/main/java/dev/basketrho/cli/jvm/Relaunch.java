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
    /** The parent's process id, which is given if the child has the user's standard input in place of a pipe from the parent. */
    private static final String PARENT = "basketrho.parent";

    private static final Set<String> NEED_MEMORY = Set.of("run", "stream", "analyze", "evaluate", "demo");
    private static final int KILLED = 137;
    private static final int TERMINATED = 143;

    private Relaunch() {}

    /** Returns only if the command is to run in this process. */
    public static void ifUnsized(String[] args) throws IOException, InterruptedException {
        if (Boolean.getBoolean(CHILD)) {
            Long parent = Long.getLong(PARENT);
            if (parent == null) {
                watchPipeFromParent();
            } else {
                watchParentProcess(parent);
            }
            return;
        }
        List<String> given = ManagementFactory.getRuntimeMXBean().getInputArguments();
        RawArguments arguments = new RawArguments(List.of(args));
        String jar = System.getProperty("java.class.path");
        if (!given.stream().allMatch(option -> option.startsWith("-D"))
                || !NEED_MEMORY.contains(arguments.command())
                || !System.getProperty("sun.java.command", "").startsWith(jar)
                // A child would not inherit the descriptors behind these names, such as a shell's <(...).
                || Arrays.stream(args).anyMatch(arg -> arg.matches("(.*=)?/(dev|proc)/(stdin|fd|self).*"))) {
            return;
        }
        List<String> line = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        line.addAll(JvmOptions.forThisMachine(arguments.command(), given, arguments.isSmallRun()));
        line.addAll(given);
        boolean passesInput = arguments.readsStandardInput();
        if (passesInput) {
            line.add("-D" + PARENT + "=" + ProcessHandle.current().pid());
        }
        line.addAll(List.of("-D" + CHILD + "=true", "-jar", jar));
        line.addAll(List.of(args));
        Process child = new ProcessBuilder(line)
                .inheritIO()
                .redirectInput(passesInput ? ProcessBuilder.Redirect.INHERIT : ProcessBuilder.Redirect.PIPE)
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> passOnSignal(child, passesInput)));
        System.exit(child.waitFor());
    }

    /**
     * Asks the child to stop by writing a byte to its standard input, and waits, as it may write a savepoint first.
     * {@link ProcessHandle#destroy} serves only if that input is the user's, because on Windows it kills the process outright.
     */
    private static void passOnSignal(Process child, boolean hasUsersInput) {
        try {
            if (hasUsersInput) {
                child.toHandle().destroy();
            } else {
                child.getOutputStream().write('\n');
                child.getOutputStream().flush();
            }
        } catch (IOException alreadyEnded) {
            // Its exit status is all that is left to pass on.
        }
        Runtime.getRuntime().halt(child.onExit().join().exitValue());
    }

    /** Ends this process within a few seconds of the parent's death. */
    private static void watchParentProcess(long parent) {
        Thread watch = new Thread(
                () -> {
                    ProcessHandle.of(parent)
                            .ifPresent(process -> process.onExit().join());
                    Runtime.getRuntime().halt(KILLED);
                },
                "parent");
        watch.setDaemon(true);
        watch.start();
    }

    /** Takes a byte from the parent as SIGTERM. The pipe closes however the parent dies, and then this process ends at once. */
    private static void watchPipeFromParent() {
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
