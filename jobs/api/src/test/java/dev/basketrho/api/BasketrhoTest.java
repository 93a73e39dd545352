package dev.basketrho.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.avro.ReceiptLine;
import dev.basketrho.avro.RelatedProducts;
import dev.basketrho.core.NaiveRho;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.CloseableIterator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Runs the library in a Flink job that has Flink's default settings. */
@Timeout(300)
class BasketrhoTest {
    private static DataStream<ReceiptLine> stream(Configuration settings, List<ReceiptLine> lines) {
        return StreamExecutionEnvironment.createLocalEnvironment(
                        2, settings.set(RestOptions.BIND_ADDRESS, "127.0.0.1").set(RestOptions.BIND_PORT, "0"))
                .fromData(lines, new AvroTypeInfo<>(ReceiptLine.class))
                .setParallelism(1);
    }

    private static Basketrho.Builder daily() {
        return Basketrho.builder().window(Duration.ofDays(1)).minBaskets(1).minChange(0);
    }

    @Test
    @Tag("long")
    void theListsOfABoundedStreamHaveTheRhoOfTheFormula() throws Exception {
        Random random = new Random(1);
        NaiveRho naive = new NaiveRho();
        List<ReceiptLine> lines = new ArrayList<>();
        for (int basket = 0; basket < 200; basket++) {
            Map<String, Integer> products = new HashMap<>();
            random.ints(3, 0, 8).forEach(product -> products.put("p" + product, 1));
            naive.add(products, 1);
            Instant time = Instant.parse("2025-03-01T00:00:00Z").plusSeconds(1000L * basket);
            for (String product : products.keySet()) {
                lines.add(new ReceiptLine("b" + basket, product, time, 1.0, null, null));
            }
        }
        Recommender.Builder builder = Recommender.builder();

        try (CloseableIterator<RelatedProducts> records = daily().build()
                .learnFrom(stream(new Configuration(), lines))
                .lists()
                .executeAndCollect()) {
            records.forEachRemaining(builder::add);
        }

        Recommender lists = builder.build();
        assertThat(naive.rho(1, 0))
                .hasSize(8)
                .allSatisfy((product, others) -> assertThat(lists.related(product, Filter.DEFAULT))
                        .hasSize(7)
                        .allSatisfy(other ->
                                assertThat(other.rho()).isCloseTo(others.get(other.productId()), within(1e-12))));
    }

    @Test
    void whatWouldMiscountIsRefusedAtOnce() {
        List<ReceiptLine> line = List.of(new ReceiptLine("1", "a", Instant.EPOCH, 1.0, null, null));
        Configuration unaligned = new Configuration().set(CheckpointingOptions.ENABLE_UNALIGNED, true);

        assertThatThrownBy(() -> Basketrho.builder().topK(0)).hasMessageContaining("topK is 0");
        assertThatThrownBy(() -> daily().horizon(Duration.ofHours(30)).build()).hasMessageContaining("multiple");
        assertThatThrownBy(() -> daily().build().learnFrom(stream(unaligned, line)))
                .hasMessageContaining("unaligned");
        Configuration packed = Configuration.fromMap(Map.of("state.backend.type", "packed"));
        assertThatThrownBy(() -> daily().build().learnFrom(stream(packed, line)))
                .hasMessageContaining("PackedHeapBackend$Factory");
        DataStream<ReceiptLine> once = stream(new Configuration(), line);
        daily().build().learnFrom(once);
        assertThatThrownBy(() -> daily().build().learnFrom(once)).hasMessageContaining("once");
    }
}
