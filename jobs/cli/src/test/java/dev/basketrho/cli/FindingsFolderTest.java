package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basketrho.result.folder.AnalysisFile;
import dev.basketrho.run.folder.OutputFolder;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The folder findings/ belongs to basketrho only if basketrho has made it, and a user's file in it always stays. */
class FindingsFolderTest {
    @TempDir
    Path out;

    private void analyse(AnalysisFile... files) throws Exception {
        try (OutputFolder folder = new OutputFolder(Place.of(out), true)) {
            folder.requireFree(AnalysisFile.fileNames());
            folder.replaceAnalysis(List.of(), staging -> {
                for (AnalysisFile file : files) {
                    staging.resolve(file.fileName()).writeText(files.length + " files");
                }
                return staging;
            });
        }
    }

    @Test
    void theTablesAreReplacedAndDeletedWithTheRest() throws Exception {
        analyse(AnalysisFile.SUMMARY, AnalysisFile.BUNDLES, AnalysisFile.PROMOTIONS);
        analyse(AnalysisFile.SUMMARY, AnalysisFile.BUNDLES);
        assertThat(out.resolve("findings").toFile().list()).containsExactly("bundles.csv");
        assertThat(out.resolve("findings/bundles.csv")).hasContent("2 files");

        analyse(AnalysisFile.SUMMARY);
        assertThat(out.resolve("findings")).doesNotExist();
    }

    @Test
    void aUsersFileAmongTheTablesStays() throws Exception {
        analyse(AnalysisFile.BUNDLES);
        Path notes = Files.writeString(out.resolve("findings/notes.txt"), "mine");

        analyse(AnalysisFile.SUMMARY);
        analyse(AnalysisFile.BUNDLES);

        assertThat(notes).hasContent("mine");
    }

    @Test
    void aUsersOwnFolderOfThatNameIsRefused() throws IOException {
        Files.writeString(Files.createDirectory(out.resolve("findings")).resolve("notes.txt"), "mine");

        assertThatThrownBy(() -> analyse(AnalysisFile.BUNDLES))
                .hasMessageContaining("findings has a name that the output needs");
        assertThat(out.resolve("findings").toFile().list()).containsExactly("notes.txt");
    }
}
