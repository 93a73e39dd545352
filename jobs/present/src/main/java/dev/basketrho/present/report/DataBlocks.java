package dev.basketrho.present.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.result.folder.ResultJson;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts data into the page as named blocks of JSON, which data.js parses one at a time. A browser's time to open the page grows with
 * the page's size, so the blocks of a large report are compressed.
 */
final class DataBlocks {
    private static final long MOST_PLAIN_CHARACTERS = 1_000_000;

    private final Map<String, String> blocks = new LinkedHashMap<>();

    void put(String name, Object data) throws IOException {
        blocks.put(name, ResultJson.MAPPER.writeValueAsString(data));
    }

    Html write() throws IOException {
        boolean isLarge = blocks.values().stream().mapToLong(String::length).sum() > MOST_PLAIN_CHARACTERS;
        List<Html> elements = new ArrayList<>();
        for (Map.Entry<String, String> block : blocks.entrySet()) {
            elements.add(
                    isLarge ? compressed(block.getKey(), block.getValue()) : plain(block.getKey(), block.getValue()));
        }
        return Html.join(elements.stream());
    }

    /** Writes a block that is never compressed, for the data that the page needs as it opens. */
    static Html atOnce(String name, Object data) throws IOException {
        return plain(name, ResultJson.MAPPER.writeValueAsString(data));
    }

    private static Html plain(String name, String json) {
        return element(name, "application/json", json.replace("<", "\\u003c"));
    }

    private static Html compressed(String name, String json) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(json.getBytes(UTF_8));
        }
        return element(name, "application/gzip", Base64.getEncoder().encodeToString(bytes.toByteArray()));
    }

    private static Html element(String name, String type, String content) {
        return Html.of("<script id=\"data-%s\" type=\"%s\">%s</script>", name, type, new Html(content));
    }

    /** Makes a JSON array that may hold nulls. */
    static List<@Nullable Object> tuple(@Nullable Object... items) {
        return Arrays.asList(items);
    }

    /** Rounds a quantity or a sum of money to hundredths, as its text would be. It is null if it is not known. */
    static @Nullable Number amount(double value) {
        if (!Double.isFinite(value)) {
            return null;
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).setScale(2, RoundingMode.HALF_UP).stripTrailingZeros();
        return rounded.scale() < 0 ? rounded.setScale(0) : rounded;
    }
}
