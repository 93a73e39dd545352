package dev.basketrho.run.console;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Explains a failure to write on this machine's disks. Java's exception for a full disk has no path, and Flink sometimes
 * drops the exception altogether, so the folders that the command writes to are examined as well.
 */
final class DiskFailures {
    /** What Linux, macOS and Windows say. */
    private static final Pattern NO_SPACE =
            Pattern.compile("No space left on device|Dis[ck] quota exceeded|not enough space on the disk");
    /** With less than this left, a full disk is the likely cause of a failure that has no other explanation. */
    private static final long NEARLY_FULL_BYTES = 1 << 20;

    /** A folder that the command writes to, what messages call it, and how the user chooses another. */
    private record Target(Path path, String role, String remedy) {
        /** The folder itself may not have been made yet. */
        Path nearestExisting() {
            Path existing = path.toAbsolutePath();
            while (!Files.exists(existing) && existing.getParent() != null) {
                existing = existing.getParent();
            }
            return existing;
        }

        long freeBytes() {
            return nearestExisting().toFile().getUsableSpace();
        }

        String describeSpace() {
            long free = freeBytes();
            return role + " " + path + " has "
                    + (free < NEARLY_FULL_BYTES
                            ? Terminal.count(free >> 10) + " kB"
                            : Terminal.count(free >> 20) + " MB")
                    + " free";
        }
    }

    private final List<Throwable> causes;
    private final Target temporary = new Target(
            Path.of(System.getProperty("java.io.tmpdir")),
            "the temporary folder",
            "choose another temporary folder: JAVA_OPTS=-Djava.io.tmpdir=DIR for ./basketrho, or java -Djava.io.tmpdir=DIR -jar");
    private final Optional<Target> output;

    DiskFailures(List<Throwable> causes, Optional<Path> output) {
        this.causes = causes;
        this.output = output.map(path -> new Target(path, "the output", "choose another --out"));
    }

    /** Returns an explanation if the operating system has reported a full disk. */
    Optional<String> reportedFull() {
        return messages().anyMatch(NO_SPACE.asPredicate())
                ? Optional.of(
                        describeFull("A disk is full") + " If the job ran on a cluster, check its machines' disks too.")
                : Optional.empty();
    }

    /** Returns an explanation if a folder's state, or the kind of exception, accounts for the failure. */
    Optional<String> diagnosed() {
        if (isMentioned(temporary) && !(Files.isDirectory(temporary.path) && Files.isWritable(temporary.path))) {
            return Optional.of(describeUnwritable(temporary));
        }
        return output.filter(target -> isMentioned(target) && !Files.isWritable(target.nearestExisting()))
                .map(DiskFailures::describeUnwritable)
                .or(() -> fullestFirst().stream()
                        .filter(target ->
                                Files.isWritable(target.nearestExisting()) && target.freeBytes() < NEARLY_FULL_BYTES)
                        .findFirst()
                        .map(target -> describeFull("The command has failed, most likely because a disk is full")))
                .or(() -> causes.stream()
                        .filter(FileSystemException.class::isInstance)
                        .findFirst()
                        .map(cause -> describe((FileSystemException) cause)));
    }

    private Stream<String> messages() {
        return causes.stream().map(Throwable::getMessage).filter(Objects::nonNull);
    }

    private boolean isMentioned(Target target) {
        return messages().anyMatch(message -> message.contains(target.path.toString()));
    }

    private List<Target> fullestFirst() {
        return Stream.concat(output.stream(), Stream.of(temporary))
                .sorted(Comparator.comparingLong(Target::freeBytes))
                .toList();
    }

    private String describeFull(String lead) {
        List<Target> targets = fullestFirst();
        return lead + ": " + targets.stream().map(Target::describeSpace).collect(Collectors.joining(", and "))
                + ". Free some space, or " + targets.get(0).remedy + ".";
    }

    private static String describeUnwritable(Target target) {
        return target.path + ": " + target.role
                + " cannot be written to. Check that it exists and that you may write there, or " + target.remedy + ".";
    }

    private static String describe(FileSystemException failure) {
        String reason = failure instanceof AccessDeniedException
                ? "permission denied"
                : failure instanceof NoSuchFileException
                        ? "there is no such file or folder"
                        : Objects.requireNonNullElse(
                                failure.getReason(), failure.getClass().getSimpleName());
        return failure.getFile() + ": this path cannot be used (" + reason + "). Check the path and its permissions.";
    }
}
