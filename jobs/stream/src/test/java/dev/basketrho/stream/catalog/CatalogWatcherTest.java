package dev.basketrho.stream.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.input.Catalog;
import dev.basketrho.input.file.FileOptions;
import dev.basketrho.input.layout.LayoutOptions;
import dev.basketrho.stream.kafka.KafkaClients;
import dev.basketrho.stream.place.Place;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The test does the polling that the watcher's thread would do. */
class CatalogWatcherTest {
    private static final String WHOLE = rows(number -> true);

    private final List<Catalog> versions = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private Path file;
    private CatalogWatcher watcher;

    private static String rows(IntPredicate kept) {
        return IntStream.range(0, 100)
                .filter(kept)
                .mapToObj(number -> "p" + number + ",Item " + number + ",Shelf,\n")
                .collect(Collectors.joining("", "product_id,name,category,replaced_by\n", ""));
    }

    @BeforeEach
    void watchAWholeCatalog(@TempDir Path folder) throws Exception {
        file = folder.resolve("catalog.csv");
        var source =
                new CatalogSource(Place.of(file), FileOptions.DETECT, LayoutOptions.DETECT, new KafkaClients(Map.of()));
        watcher = new CatalogWatcher(source, List.of(), versions::add, warnings::add);
        publish(WHOLE);
    }

    private void publish(String text) throws Exception {
        Files.writeString(file, text);
        pollThrice();
    }

    private void pollThrice() throws InterruptedException {
        for (int poll = 0; poll < 3; poll++) {
            watcher.poll();
        }
    }

    private List<Integer> sizes() {
        return versions.stream().map(catalog -> catalog.ids().size()).toList();
    }

    @Test
    void aFileThatIsStillGrowingIsNotRead() throws Exception {
        for (int more = 1; more <= 3; more++) {
            Files.writeString(file, WHOLE + "new,Item,Shelf,\n".repeat(more));
            watcher.poll();
        }
        assertThat(sizes()).containsExactly(100);

        pollThrice();
        assertThat(sizes()).containsExactly(100, 101);
        assertThat(warnings).isEmpty();
    }

    @Test
    void productsMayBeRemovedFromAnywhereAndAFewFromTheEnd() throws Exception {
        publish(rows(number -> number % 2 == 1));
        publish(rows(number -> number % 2 == 1 && number < 94));

        assertThat(sizes()).containsExactly(100, 50, 47);
        assertThat(watcher.hasFault()).isFalse();
    }

    @Test
    void eachBrokenVersionIsReportedOnceAndTheNextGoodOneEndsTheFault() throws Exception {
        publish(rows(number -> number < 60));
        publish(WHOLE.substring(0, WHOLE.indexOf("\np99")));
        publish(WHOLE + "a,Tea,Shelf,b\nb,Tea,Shelf,a\n");
        publish("");
        Files.delete(file);
        pollThrice();

        assertThat(sizes()).containsExactly(100);
        assertThat(watcher.hasFault()).isTrue();
        assertThat(warnings)
                .allMatch(text -> text.startsWith(file + ": ") && text.endsWith("The last good catalog stays in use."))
                .satisfiesExactly(
                        cut -> assertThat(cut).contains("lacks the last 40 of the 100 products", "'p60'"),
                        withinRow -> assertThat(withinRow).contains("lacks the last 1 of"),
                        cycle -> assertThat(cycle).contains("a -> b -> a"),
                        empty -> assertThat(empty).contains("empty"),
                        gone -> assertThat(gone).contains("no such file"));

        publish(WHOLE);
        assertThat(sizes()).containsExactly(100, 100);
        assertThat(watcher.hasFault()).isFalse();
    }
}
