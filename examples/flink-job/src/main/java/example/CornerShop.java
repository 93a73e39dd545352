package example;

import dev.basketrho.api.Basketrho;
import dev.basketrho.api.Filter;
import dev.basketrho.api.Recommender;
import dev.basketrho.api.Relations;
import dev.basketrho.avro.ReceiptLine;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Learns from a week of made-up receipts, and asks what to add to a cart. */
public final class CornerShop {
    private static final List<List<String>> ERRANDS = List.of(
            List.of("pasta", "pesto"),
            List.of("bread", "butter", "jam"),
            List.of("coffee", "milk"),
            List.of("beer", "crisps"));

    private CornerShop() {}

    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
        env.setParallelism(2);
        DataStream<ReceiptLine> lines = env.fromData(receipts(), new AvroTypeInfo<>(ReceiptLine.class));

        Relations relations =
                Basketrho.builder().window(Duration.ofDays(1)).build().learnFrom(lines);

        // A real job would give each of the streams a sink.
        Recommender.Builder lists = Recommender.builder();
        relations.lists().executeAndCollect().forEachRemaining(lists::add);
        lists.build()
                .forCart(List.of("pasta", "coffee"), Filter.DEFAULT.limit(2))
                .items()
                .forEach(item -> System.out.println("Add " + item.productId()));
    }

    /** Each basket is one errand or two. */
    private static List<ReceiptLine> receipts() {
        Random random = new Random(1);
        List<ReceiptLine> lines = new ArrayList<>();
        for (int basket = 0; basket < 1_000; basket++) {
            Instant time = Instant.parse("2025-03-03T00:00:00Z").plusSeconds(600L * basket);
            for (int errands = 1 + random.nextInt(2); errands > 0; errands--) {
                for (String product : ERRANDS.get(random.nextInt(ERRANDS.size()))) {
                    lines.add(new ReceiptLine("R" + basket, product, time, 1.0, null, null));
                }
            }
        }
        return lines;
    }
}
