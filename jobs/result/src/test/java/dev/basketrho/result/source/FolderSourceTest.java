package dev.basketrho.result.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.result.Result;
import dev.basketrho.result.SmallResult;
import dev.basketrho.result.folder.FolderNotes;
import dev.basketrho.result.folder.FolderSnapshot;
import dev.basketrho.result.folder.StoragePath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FolderSourceTest {
    @TempDir
    Path folder;

    private final List<String> unreadable = new ArrayList<>();

    private FolderSource follow() throws IOException {
        return new FolderSource(StoragePath.of(SmallResult.writeTo(folder)), unreadable::add);
    }

    /** Commits a record in which one product is similar to another, or is withdrawn. */
    private void commit(String kind, String name, String day, String product, String similar) throws IOException {
        String entry = similar.isEmpty()
                ? ""
                : "{\"product_id\":\"" + similar + "\",\"score\":1,\"basis\":\"name+evidence of a later release\"}";
        Files.writeString(
                Files.createDirectories(folder.resolve(kind)).resolve(name + ".jsonl"),
                "{\"window_end\":\"2025-03-" + day + "T00:00:00Z\",\"product_id\":\"" + product
                        + "\",\"related\":[],\"similar\":[" + entry + "],\"substitutes\":[],\"complements\":[]}");
    }

    private static List<String> similarToTea(Optional<Result> result) {
        return result.orElseThrow().recommendationsOf("tea").similar().stream()
                .map(Recommendation::id)
                .toList();
    }

    @Test
    void recordsThatAreLaterThanTheAnalysisReplaceItsListsAndKeepItsNames() throws Exception {
        FolderSource source = follow();
        assertThat(similarToTea(source.catchUp())).containsExactly("coffee");
        assertThat(source.catchUp()).isEmpty();

        commit("related", "a", "07", "tea", "set");
        commit("related", "b", "06", "tea", "-5");
        Optional<Result> streamed = source.catchUp();

        assertThat(similarToTea(streamed)).containsExactly("set");
        assertThat(streamed.orElseThrow().product("tea").name()).isEqualTo("Green Tea");
        assertThat(unreadable).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"products.csv", "result.json"})
    void aDamagedAnalysisDoesNotHoldUpLaterRecords(String damaged) throws Exception {
        FolderSource source = follow();
        Files.writeString(folder.resolve(damaged), "{");
        commit("related", "a", "06", "tea", "set");

        assertThat(similarToTea(source.catchUp())).containsExactly("set");
        assertThat(unreadable).singleElement().asString().contains(damaged);
    }

    @Test
    void aFallbackCountsOnlyWhileTheProductHasNoListsOfItsOwn() throws Exception {
        FolderSource source = follow();
        commit("related", "a", "06", "tea", "set");
        commit("fallbacks", "a", "07", "tea", "coffee");
        assertThat(similarToTea(source.catchUp())).containsExactly("set");

        commit("related", "b", "07", "tea", "");

        assertThat(similarToTea(source.catchUp())).containsExactly("coffee");
    }

    @Test
    void aPartialResultIsNeverGivenAndTheWholeOneIsGivenAgain() throws Exception {
        FolderSource source = follow();
        assertThat(source.catchUp()).isPresent();

        Files.writeString(folder.resolve("recommendations.csv"), "");
        assertThatThrownBy(source::catchUp).hasMessageContaining("result is incomplete");
        assertThatThrownBy(source::catchUp).hasMessageContaining("result is incomplete");
        SmallResult.writeTo(folder);

        assertThat(similarToTea(source.catchUp())).containsExactly("coffee");
    }

    private void note(String name, String text) throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve(FolderNotes.FOLDER)).resolve(name), text);
    }

    private void setTime(String file, long hoursFromNow) throws IOException {
        Files.setLastModifiedTime(
                folder.resolve(file), FileTime.from(Instant.now().plusSeconds(3600 * hoursFromNow)));
    }

    /** A copy or a backup gives files new times, in any order. */
    @Test
    void theAnalysisSupersedesTheRecordsThatItFoundWhateverTheFilesTimes() throws Exception {
        commit("related", "a", "07", "tea", "set");
        note(FolderNotes.ANALYSIS, FolderSnapshot.of(StoragePath.of(folder)).newAnalysisNote());
        FolderSource source = follow();
        setTime("related/a.jsonl", 1);
        assertThat(similarToTea(source.catchUp())).containsExactly("coffee");

        commit("related", "b", "08", "tea", "-5");
        setTime("related/b.jsonl", -1);
        assertThat(similarToTea(source.catchUp())).containsExactly("-5");
    }

    /** The analysis is as of 5 March. */
    @ParameterizedTest
    @CsvSource({"false, 07, coffee", "true, 07, set", "true, 05, coffee"})
    void anEarlierReleasesAnalysisYieldsOnlyToARunningJobThatIsFurther(boolean isRunning, String day, String expected)
            throws Exception {
        FolderSource source = follow();
        note(FolderNotes.OWNED, "related");
        if (isRunning) {
            note(FolderNotes.UNFINISHED, "");
        }
        commit("related", "a", day, "tea", "set");
        setTime("related/a.jsonl", expected.equals("set") ? -1 : 1);

        assertThat(similarToTea(source.catchUp())).containsExactly(expected);
    }

    private FolderSource afterALiveJobHasClearedItsRecords() throws Exception {
        commit("related", "a", "07", "tea", "set");
        note(FolderNotes.UNFINISHED, "");
        FolderSource source = new FolderSource(StoragePath.of(folder), unreadable::add);
        assertThat(similarToTea(source.catchUp())).containsExactly("set");
        Files.delete(folder.resolve("related/a.jsonl"));
        return source;
    }

    @Test
    void aLiveJobThatStartsOverIsServedOnceItHasComeAsFar() throws Exception {
        FolderSource source = afterALiveJobHasClearedItsRecords();
        commit("related", "b", "06", "tea", "-5");
        assertThat(source.catchUp()).isEmpty();

        commit("related", "c", "07", "tea", "coffee");
        assertThat(similarToTea(source.catchUp())).containsExactly("coffee");
    }

    @Test
    void aLiveJobThatIsRewoundToASavepointIsServedAtOnce() throws Exception {
        FolderSource source = afterALiveJobHasClearedItsRecords();
        commit("related", "b", "06", "tea", "coffee");
        Path part = folder.resolve("related/b.jsonl");
        Files.writeString(part, Files.readString(part).strip().replaceFirst("}$", ",\"run\":2}\n"));

        assertThat(similarToTea(source.catchUp())).containsExactly("coffee");
    }
}
