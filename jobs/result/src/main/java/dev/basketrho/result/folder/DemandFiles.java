package dev.basketrho.result.folder;

import static dev.basketrho.result.folder.CsvTable.id;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import dev.basketrho.core.price.DemandModel;
import dev.basketrho.core.price.Effect;
import dev.basketrho.core.price.ProductDemand;
import dev.basketrho.core.price.ProductDemand.Baseline;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.TreeMap;

/** Writes and reads a {@link DemandModel}, and writes the table of its effects. */
final class DemandFiles {
    /** A chain has hundreds of thousands of effects and baselines, so each is stored as an array, without its names. */
    private static final ObjectMapper MAPPER = ResultJson.LOSSLESS
            .copy()
            .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .addMixIn(Effect.class, AsArray.class)
            .addMixIn(Baseline.class, AsArray.class)
            .addMixIn(ProductDemand.class, WithShortStores.class);

    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    private interface AsArray {}

    private interface WithShortStores {
        @JsonSerialize(contentUsing = ShortBaseline.class)
        @SuppressWarnings("UnusedMethod") // Jackson copies its annotation to the record's component.
        Map<String, Baseline> stores();
    }

    /** The stores' baselines are most of the file, and seven digits are more than any of them is known to. */
    static final class ShortBaseline extends JsonSerializer<Baseline> {
        @Override
        public void serialize(Baseline baseline, JsonGenerator json, SerializerProvider provider) throws IOException {
            json.writeStartArray();
            json.writeNumber((float) baseline.units());
            json.writeNumber((float) baseline.price());
            json.writeEndArray();
        }
    }

    private DemandFiles() {}

    static DemandModel read(StoragePath file) throws IOException {
        return ResultJson.read(file, MAPPER, DemandModel.class);
    }

    static void write(DemandModel model, StoragePath folder) throws IOException {
        try (OutputStream out = AnalysisFile.DEMAND_MODEL.in(folder).write()) {
            MAPPER.writer()
                    .with(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                    .without(StreamWriteFeature.AUTO_CLOSE_TARGET)
                    .writeValue(out, model);
        }
        AnalysisFile.PRICE_EFFECTS.write(
                folder,
                table -> new TreeMap<>(model.products()).forEach((product, demand) -> {
                    addRows(product, demand, "own", Map.of(product, demand.own()), table);
                    addRows(product, demand, "rival", demand.rivals(), table);
                    addRows(product, demand, "complement", demand.complements(), table);
                }));
    }

    private static void addRows(
            String product, ProductDemand demand, String kind, Map<String, Effect> effects, CsvTable table) {
        new TreeMap<>(effects)
                .forEach((priceOf, effect) -> table.row(
                        id(product),
                        id(priceOf),
                        effect.elasticity(),
                        effect.low(),
                        effect.high(),
                        kind,
                        demand.verdict().title()));
    }
}
