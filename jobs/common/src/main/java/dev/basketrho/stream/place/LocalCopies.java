package dev.basketrho.stream.place;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** A temporary folder for copies of remote files, since the formats' readers need local ones. */
@Internal
public final class LocalCopies implements Closeable {
    private final Path folder;
    private final Map<String, Place> originals = new HashMap<>();

    public LocalCopies() throws IOException {
        folder = Files.createTempDirectory("basketrho");
    }

    /** For whatever else is to vanish with the copies. */
    public Path scratch() {
        return folder.resolve("scratch");
    }

    /** The file itself if it is local. */
    public Path of(Place file) throws IOException {
        Optional<Path> local = file.local();
        if (local.isPresent()) {
            return local.get();
        }
        if (!file.exists()) {
            throw new BadInputException(file + ": there is no such file or folder. Check the path.");
        }
        Path copy = folder.resolve(Integer.toString(originals.size())).resolve(file.name());
        file.copyTo(Place.of(copy));
        originals.put(copy.toString(), file);
        return copy;
    }

    public Optional<Place> originalOf(String path) {
        return Optional.ofNullable(originals.get(path));
    }

    /** The text, with each copy called by its original's name. */
    public String reword(String text) {
        String reworded = text;
        if (text.contains(folder.toString())) {
            for (Map.Entry<String, Place> copy : originals.entrySet()) {
                reworded = reworded.replace(copy.getKey(), copy.getValue().toString());
            }
        }
        return reworded;
    }

    @Override
    public void close() throws IOException {
        Place.of(folder).delete();
    }
}
