package dev.basketrho.stream.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.catalog.CatalogSnapshot;
import dev.basketrho.core.catalog.MustMatch;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.input.CountedIds;
import dev.basketrho.input.file.FileOptions;
import dev.basketrho.input.layout.LayoutOptions;
import dev.basketrho.stream.OperatorRig;
import dev.basketrho.stream.kafka.KafkaClients;
import dev.basketrho.stream.place.Place;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Which catalog a live job starts with. The watched file does not exist unless a test writes it. */
@Timeout(60)
class CatalogOperatorTest {
    @TempDir
    Path folder;

    private static CatalogSnapshot ofSize(int products) {
        Map<String, ProductDescription> rows = new LinkedHashMap<>();
        IntStream.range(0, products).forEach(number -> rows.put("p" + number, new ProductDescription("Tea", "", "")));
        return CatalogSnapshot.describing(rows);
    }

    private DataStream<CatalogSnapshot> submit(String file, CatalogSnapshot given) {
        var source = new CatalogSource(
                Place.of(folder.resolve(file)), FileOptions.DETECT, LayoutOptions.DETECT, new KafkaClients(Map.of()));
        return CatalogOperator.watch(
                OperatorRig.input(Types.INT).map(any -> any, Types.INT),
                source,
                given,
                List.of(),
                CountedIds.of(List.of("0586")));
    }

    @Test
    void aFailoverKeepsAChangeAndStillRequestsItsWindowAfterACheckpoint() throws Exception {
        try (OperatorRig<CatalogSnapshot> rig = new OperatorRig<>(submit("catalog.csv", ofSize(1)))) {
            Path file = Files.writeString(folder.resolve("catalog.csv"), "product_id,name\np0,Tea\np1,Tea\n");
            List<CatalogSnapshot> sent = new ArrayList<>();
            while (sent.size() < 2) {
                Thread.sleep(50);
                rig.passASecond();
                sent.addAll(rig.take());
            }
            assertThat(sent).containsExactly(ofSize(1), ofSize(2));
            Files.delete(file);

            rig.restart();
            rig.passASecond();
            assertThat(rig.take()).containsExactly(ofSize(2));
            assertThat(rig.takeSideOutput(CatalogOperator.WINDOW_REQUESTS)).isEmpty();
            rig.completeCheckpoint();
            rig.passASecond();
            assertThat(rig.takeSideOutput(CatalogOperator.WINDOW_REQUESTS)).hasSize(1);

            rig.restart();
            rig.completeCheckpoint();
            rig.passASecond();
            assertThat(rig.takeSideOutput(CatalogOperator.WINDOW_REQUESTS)).isEmpty();
        }
    }

    @Test
    void aNewPriceIsSentWithTheColumnsToMatchAndRequestsNoWindow() throws Exception {
        var tea = new ProductDescription("Tea", "", "", Map.of("size", "S", "price", "2"));
        var first = CatalogSnapshot.describing(Map.of("p0", tea))
                .with(new MustMatch(List.of("size")))
                .forRanking();
        try (OperatorRig<CatalogSnapshot> rig = new OperatorRig<>(submit("catalog.csv", first))) {
            Files.writeString(folder.resolve("catalog.csv"), "product_id,name,size,price\np0,Tea,S,3\n");
            List<CatalogSnapshot> sent = new ArrayList<>();
            while (sent.size() < 2) {
                Thread.sleep(50);
                rig.passASecond();
                sent.addAll(rig.take());
            }
            assertThat(sent.get(1).terms().priceOf("p0")).isEqualTo(3);
            assertThat(sent.get(1).terms().valuesOf("p0")).isEqualTo(Map.of("size", "s"));

            rig.completeCheckpoint();
            rig.passASecond();
            assertThat(rig.takeSideOutput(CatalogOperator.WINDOW_REQUESTS)).isEmpty();
        }
    }

    @Test
    void aNewSubmissionBringsItsOwnCatalogUnlessThatIsMissingOrCutOff() throws Exception {
        try (OperatorRig<CatalogSnapshot> rig = new OperatorRig<>(submit("catalog.csv", ofSize(20)))) {
            for (int given : List.of(21, 0, 10)) {
                rig.restartAs(submit("catalog.csv", ofSize(given)).getTransformation());
            }
            rig.restartAs(submit("another.csv", ofSize(10)).getTransformation());

            assertThat(rig.take()).map(catalog -> catalog.products().size()).containsExactly(20, 21, 21, 21, 10);
        }
    }

    @Test
    void aVersionGetsTheCountedIdsAndDoesNotSeemCutOffForItsSpelling() throws Exception {
        var first = CatalogSnapshot.describing(Map.of("0586", ProductDescription.NONE));
        try (OperatorRig<CatalogSnapshot> rig = new OperatorRig<>(submit("catalog.csv", first))) {
            // Without a final line break, one missing id would be enough to refuse the file.
            Files.writeString(folder.resolve("catalog.csv"), "product_id,name\n586.0,Tea\n77.0,Jam");
            List<CatalogSnapshot> sent = new ArrayList<>();
            while (sent.size() < 2) {
                Thread.sleep(50);
                rig.passASecond();
                sent.addAll(rig.take());
            }

            assertThat(sent.get(1).ids()).containsExactly("0586", "0077");
        }
    }
}
