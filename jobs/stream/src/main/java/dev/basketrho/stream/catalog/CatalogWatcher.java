package dev.basketrho.stream.catalog;

import dev.basketrho.core.Internal;
import dev.basketrho.input.Catalog;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Passes on each new version of a catalog that can be used, starting with the present one, and reports any that cannot. It
 * reads on a thread of its own, and calls its listeners there.
 */
@Internal
public final class CatalogWatcher implements AutoCloseable {
    private final CatalogSource source;
    private final CatalogReader reader;
    private final Consumer<Catalog> versions;
    private final Consumer<String> warnings;
    private final Thread thread = new Thread(this::watch, "catalog");
    private List<String> idsInUse;
    private List<String> warningsOfVersionInUse = List.of();
    private volatile String fault = "";

    CatalogWatcher(CatalogSource source, List<String> idsInUse, Consumer<Catalog> versions, Consumer<String> warnings) {
        this.source = source;
        this.idsInUse = idsInUse;
        this.versions = versions;
        this.warnings = warnings;
        reader = source.open();
        thread.setDaemon(true);
    }

    /** The ids of the catalog that is in use, in its order, serve to recognise a file that has been cut off. */
    public static CatalogWatcher start(
            CatalogSource source, List<String> idsInUse, Consumer<Catalog> versions, Consumer<String> warnings) {
        CatalogWatcher watcher = new CatalogWatcher(source, idsInUse, versions, warnings);
        watcher.thread.start();
        return watcher;
    }

    /** Whether the latest version could not be used, or not all of it. */
    public boolean hasFault() {
        return !fault.isEmpty();
    }

    private void watch() {
        try (reader) {
            while (!thread.isInterrupted()) {
                poll();
                Thread.sleep(reader.pollInterval().toMillis());
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    void poll() throws InterruptedException {
        try {
            if (reader.hasNewVersion()) {
                List<String> found = new ArrayList<>();
                Catalog catalog = reader.read(found::add);
                source.requireNotCutOff(catalog, idsInUse);
                found.stream()
                        .filter(warning -> !warningsOfVersionInUse.contains(warning))
                        .forEach(warnings);
                warningsOfVersionInUse = found;
                // The listener may still refuse the version.
                versions.accept(catalog);
                idsInUse = catalog.ids();
                report(reader.partialFault()
                        .map(message -> message + " The rest of the catalog is in use.")
                        .orElse(""));
            }
        } catch (IOException | RuntimeException e) {
            report(explain(source, e));
        }
    }

    /** Says why a version cannot be used, and that the one before it stays. */
    public static String explain(CatalogSource source, Exception failure) {
        String cause = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
        return (cause.contains(source.place().toString()) ? "" : source.place() + ": ")
                + cause.replaceFirst("\\.?$", ".") + " The last good catalog stays in use.";
    }

    private void report(String now) {
        if (!now.isEmpty() && !now.equals(fault) && !thread.isInterrupted()) {
            warnings.accept(now);
        }
        fault = now;
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
