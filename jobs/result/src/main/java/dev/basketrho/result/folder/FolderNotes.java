package dev.basketrho.result.folder;

import dev.basketrho.core.Internal;

/** The names of what a run notes in its output folder, for those who write them and those who read them. */
@Internal
public final class FolderNotes {
    public static final String FOLDER = ".basketrho";

    /** It is there until the stream has ended well. */
    public static final String UNFINISHED = "unfinished";

    private FolderNotes() {}
}
