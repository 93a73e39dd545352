import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Prints three products to add to a basket. The first argument is the related/ folder of a run with --format jsonl, and
 * the other arguments are the ids of the basket's products.
 */
public class Suggest {
    public static void main(String[] args) throws IOException {
        ObjectMapper json = new ObjectMapper();
        // Keep each product's latest record. A file whose name starts with a dot is still being written.
        Map<String, JsonNode> latest = new HashMap<>();
        for (File part : new File(args[0]).listFiles((folder, name) -> !name.startsWith("."))) {
            for (String line : Files.readAllLines(part.toPath())) {
                JsonNode record = json.readTree(line);
                latest.merge(record.get("product_id").asText(), record, Suggest::later);
            }
        }

        // Add up each complement's scores over the products in the basket.
        List<String> basket = List.of(args).subList(1, args.length);
        Map<String, Double> scores = new HashMap<>();
        for (String product : basket) {
            for (JsonNode other : latest.getOrDefault(product, json.missingNode()).path("complements")) {
                scores.merge(other.get("product_id").asText(), other.get("score").asDouble(), Double::sum);
            }
        }
        scores.keySet().removeAll(basket);
        scores.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed().thenComparing(Map.Entry::getKey))
                .limit(3)
                .forEach(best -> System.out.println(best.getKey()));
    }

    /** Records are ordered by their run and then by the end of their window. */
    private static JsonNode later(JsonNode one, JsonNode other) {
        Comparator<JsonNode> order = Comparator.<JsonNode>comparingInt(record -> record.path("run").asInt())
                .thenComparing(record -> record.get("window_end").asText());
        return order.compare(one, other) > 0 ? one : other;
    }
}
