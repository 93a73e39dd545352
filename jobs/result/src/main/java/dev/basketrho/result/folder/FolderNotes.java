package dev.basketrho.result.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.core.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** What a run notes in its output folder, for those who write the notes and those who read them. */
@Internal
public final class FolderNotes {
    public static final String FOLDER = ".basketrho";

    /** Lists the names in the folder that basketrho has written. */
    public static final String OWNED = "owned";

    /** It is there until the stream has ended well. */
    public static final String UNFINISHED = "unfinished";

    /** Holds the steps of a {@link Replacement} while they are being taken. */
    public static final String REPLACEMENT = "replacement";

    /**
     * It is there while a run is on its way to replacing an earlier one, and lists the earlier run's files of records. The
     * savepoint and the analysis in the folder are then the earlier run's too.
     */
    public static final String EARLIER_RUN = "earlier-run";

    /**
     * Has a random id of the folder's analysis in its first line. The further lines list the files of records that were there
     * when the analysis began. Releases up to 0.2.0 wrote none.
     */
    public static final String ANALYSIS = "analysis";

    private FolderNotes() {}

    /** Returns a note's path within the output folder. */
    public static String pathOf(String note) {
        return FOLDER + "/" + note;
    }

    static Optional<String> read(StoragePath folder, String note) throws IOException {
        StoragePath file = folder.resolve(pathOf(note));
        if (!file.exists()) {
            return Optional.empty();
        }
        try (InputStream in = file.read()) {
            return Optional.of(new String(in.readAllBytes(), UTF_8));
        } catch (IOException e) {
            if (file.exists()) {
                throw e;
            }
            return Optional.empty();
        }
    }
}
