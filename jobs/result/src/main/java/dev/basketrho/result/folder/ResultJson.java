package dev.basketrho.result.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.basketrho.core.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Writes and reads a result's JSON files. Names are in snake case, and a number that does not exist is null. */
@Internal
public final class ResultJson {
    public static final ObjectMapper MAPPER = new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .registerModule(new SimpleModule()
                    .addSerializer(Double.class, new FiniteOrNull())
                    .addSerializer(double.class, new FiniteOrNull()));

    /** The files that are read back write NaN as a string, and may have gained fields in a later release. */
    static final ObjectMapper LOSSLESS = new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    private ResultJson() {}

    static void write(StoragePath file, ObjectWriter writer, Object content) throws IOException {
        try (OutputStream out = file.write()) {
            out.write((writer.writeValueAsString(content) + "\n").getBytes(UTF_8));
        }
    }

    static <T> T read(StoragePath file, Class<T> type) throws IOException {
        return read(file, LOSSLESS, type);
    }

    static <T> T read(StoragePath file, ObjectMapper mapper, Class<T> type) throws IOException {
        try (InputStream in = file.read()) {
            return mapper.readValue(in, type);
        } catch (JsonProcessingException e) {
            throw TableReader.damaged(file, e);
        }
    }

    private static final class FiniteOrNull extends JsonSerializer<Double> {
        @Override
        public void serialize(Double value, JsonGenerator json, SerializerProvider provider) throws IOException {
            if (Double.isFinite(value)) {
                json.writeNumber(value);
            } else {
                json.writeNull();
            }
        }
    }
}
