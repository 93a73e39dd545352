package dev.basketrho.result.folder;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.basketrho.core.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The content of result.json, which tells a whole result from one that is being written or was cut short.
 *
 * @param format raised only when an older release could no longer read the folder correctly
 * @param files each file's size in bytes, by its name
 */
record ResultManifest(
        int format, @JsonProperty(required = true) SortedMap<String, Long> files) {
    private static final int FORMAT = 1;

    /** Describes the files of an analysis that the folder holds now. */
    static ResultManifest ofFilesIn(StoragePath folder) throws IOException {
        SortedMap<String, Long> files = new TreeMap<>();
        for (String prefix : List.of("", AnalysisFile.FINDINGS + "/")) {
            for (StoragePath file : (prefix.isEmpty() ? folder : folder.resolve(AnalysisFile.FINDINGS)).list()) {
                String name = prefix + file.name();
                if (AnalysisFile.fileNames().contains(name) && !name.equals(AnalysisFile.MANIFEST.fileName())) {
                    files.put(name, file.stamp().size());
                }
            }
        }
        return new ResultManifest(FORMAT, files);
    }

    /** Reads the folder's manifest. Releases up to 0.2.0 wrote none, so their files are taken as they are. */
    static ResultManifest of(StoragePath folder) throws IOException {
        if (!AnalysisFile.MANIFEST.in(folder).exists()) {
            return ofFilesIn(folder);
        }
        ResultManifest manifest = ResultJson.read(AnalysisFile.MANIFEST.in(folder), ResultManifest.class);
        if (manifest.format > FORMAT) {
            throw new BadInputException(folder + ": a newer release wrote this result, in format " + manifest.format
                    + ". Read it with that release or a later one.");
        }
        return manifest;
    }

    boolean has(AnalysisFile file) {
        return files.containsKey(file.fileName());
    }

    /** Refuses a file that the analysis did not write, and returns the size of one that it did. */
    long requireListed(AnalysisFile wanted, StoragePath folder) {
        Long size = files.get(wanted.fileName());
        if (size == null) {
            throw new BadInputException(
                    folder + ": there is no " + wanted.fileName()
                            + " here. Give the output folder (--out) of `basketrho run`, or of a `basketrho analyze` whose --steps include related.");
        }
        return size;
    }

    /** Also refuses a file that is missing, or whose size is not the one that was written. */
    void requireWhole(AnalysisFile wanted, StoragePath folder) throws IOException {
        long written = requireListed(wanted, folder);
        StoragePath file = wanted.in(folder);
        long size = file.exists() ? file.stamp().size() : -1;
        if (size != written) {
            throw new BadInputException(
                    file + ": the result is incomplete. According to result.json this file should have " + written
                            + " bytes, but it " + (size < 0 ? "is missing" : "has " + size)
                            + ". Wait for the analysis or the copy to finish, or run `basketrho analyze --overwrite`."
                            + " If you edited the file on purpose, delete result.json.");
        }
    }
}
