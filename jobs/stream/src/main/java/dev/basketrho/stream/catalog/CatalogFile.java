package dev.basketrho.stream.catalog;

import dev.basketrho.core.BadInputException;
import dev.basketrho.input.Catalog;
import dev.basketrho.result.folder.StoragePath;
import dev.basketrho.stream.place.LocalCopies;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A catalog in a local or remote file. A version is complete once two polls have found the same size and time. */
final class CatalogFile implements CatalogReader {
    private final CatalogSource source;
    private StoragePath.@Nullable Stamp lastSeen;
    private StoragePath.@Nullable Stamp lastTried;

    CatalogFile(CatalogSource source) {
        this.source = source;
    }

    @Override
    public boolean hasNewVersion() throws IOException {
        StoragePath.Stamp before = lastSeen;
        try {
            lastSeen = source.place().stamp();
        } catch (IOException e) {
            // Reading the file when it is back shows that the fault is over, even if it has not changed.
            lastTried = null;
            throw e instanceof FileNotFoundException
                    ? new IOException(source.place() + ": there is no such file. Put the catalog back.", e)
                    : e;
        }
        return lastSeen.equals(before) && !lastSeen.equals(lastTried);
    }

    @Override
    public Catalog read(Consumer<String> warnings) throws IOException {
        try (LocalCopies copies = new LocalCopies()) {
            var copy = copies.of(source.place());
            Catalog catalog = Catalog.read(
                    copy,
                    source.place().toString(),
                    source.fileOptions(),
                    source.layoutOptions(),
                    copies.scratch(),
                    warnings);
            if (lastSeen != null && !lastSeen.equals(source.place().stamp())) {
                throw new IOException(source.place() + ": the catalog was being written while it was read.");
            }
            lastTried = lastSeen;
            return catalog;
        } catch (BadInputException e) {
            // The same bytes would fail again, whereas a failure of the store may pass.
            lastTried = lastSeen;
            throw e;
        }
    }

    @Override
    public Duration pollInterval() {
        return Duration.ofSeconds(source.place().local().isPresent() ? 1 : 5);
    }
}
