package dev.basketrho.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.basketrho.run.folder.SavedStates;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SavedStatesTest {
    @TempDir
    Path folder;

    @AfterEach
    void mendTheStore() {
        BucketFileSystem.STEPS_LEFT.set(Long.MAX_VALUE);
    }

    private static Place copy(Path savepoint, Path target) throws IOException {
        for (Place file : Place.of(savepoint).list()) {
            file.copyTo(Place.of(target.resolve(file.name())));
        }
        return Place.of("bucket://x" + target);
    }

    @Test
    void aCrashAtAnyStepOfAMoveLeavesTheNewSavepointWhole() throws IOException {
        Path file = TestShop.write(folder.resolve("in.csv"), new TestShop(32, 2, 30, 12).linesByTime());
        List<String> inFiles =
                List.of("--window=all", "--parallelism=1", "-Dexecution.checkpointing.data-inline-threshold=0");
        Cli.succeed("stream", file, inFiles, "--out", folder.resolve("old"));
        Cli.succeed("stream", file, inFiles, "--out", folder.resolve("new"), "--from-savepoint", folder.resolve("old"));
        Path saved = folder.resolve("new/savepoint");
        List<String> files = Place.of(saved).list().stream().map(Place::name).toList();

        int steps = 0;
        for (boolean moved = false; !moved; steps++) {
            Place taken = copy(saved, folder.resolve(steps + "/taken"));
            Place kept = copy(folder.resolve("old/savepoint"), folder.resolve(steps + "/savepoint"));
            BucketFileSystem.STEPS_LEFT.set(steps);
            moved = catchThrowable(() -> SavedStates.move(taken, kept)) == null;
            mendTheStore();

            Place found = SavedStates.newest(List.of(kept, taken)).orElseThrow().path();
            assertThat(found.list())
                    .extracting(Place::name)
                    .as("after %d steps", steps)
                    .containsAll(files);
            assertThat(taken.exists()).isEqualTo(!moved);
        }
        assertThat(steps).isGreaterThan(2 * files.size());
    }
}
