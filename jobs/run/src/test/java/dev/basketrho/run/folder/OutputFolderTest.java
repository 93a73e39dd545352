package dev.basketrho.run.folder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.result.folder.AnalysisFile;
import dev.basketrho.stream.place.Place;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.flink.util.function.FunctionWithException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(
        value = OS.LINUX,
        disabledReason = "Elsewhere Java polls a folder, and cannot tell the order of its changes.")
class OutputFolderTest {
    @TempDir
    Path folder;

    /** A reader takes a folder with no manifest for an earlier release's, so the manifest must come first and go last. */
    @Test
    void theManifestIsThereWheneverAnotherFileOfTheAnalysisIs() throws Exception {
        List<String> events = new ArrayList<>();
        try (OutputFolder output = new OutputFolder(Place.of(folder), true);
                WatchService watcher = folder.getFileSystem().newWatchService()) {
            FunctionWithException<Place, String, Exception> analysis = staging -> {
                for (String name : List.of("summary.json", "products.csv", "result.json")) {
                    staging.resolve(name).writeText("");
                }
                return "";
            };
            output.replace(AnalysisFile.fileNames(), analysis);
            folder.register(watcher, StandardWatchEventKinds.ENTRY_CREATE, StandardWatchEventKinds.ENTRY_DELETE);

            output.replace(AnalysisFile.fileNames(), analysis);

            while (events.size() < 6) {
                WatchKey key = watcher.poll(1, TimeUnit.MINUTES);
                key.pollEvents()
                        .forEach(event -> events.add(
                                (event.kind() == StandardWatchEventKinds.ENTRY_CREATE ? "+" : "-") + event.context()));
                key.reset();
            }
        }

        assertThat(events)
                .containsExactly(
                        "-summary.json",
                        "-products.csv",
                        "-result.json",
                        "+result.json",
                        "+products.csv",
                        "+summary.json");
    }
}
