package dev.basketrho.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Reads an output folder as a consumer would. */
record Outputs(Path folder) {
    private static final ObjectMapper JSON = new ObjectMapper();

    List<Path> parts(String sink) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve(sink))) {
            return files.filter(file -> !file.getFileName().toString().startsWith("."))
                    .toList();
        }
    }

    /** Sorted, which puts them in the order of their windows. */
    List<String> lines(String sink) throws IOException {
        List<String> lines = new ArrayList<>();
        for (Path part : parts(sink)) {
            lines.addAll(Files.readAllLines(part));
        }
        Collections.sort(lines);
        return lines;
    }

    List<JsonNode> records(String sink) throws IOException {
        List<JsonNode> records = new ArrayList<>();
        for (String line : lines(sink)) {
            records.add(JSON.readTree(line));
        }
        return records;
    }

    List<NamedCsvRecord> table(String name) throws IOException {
        try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(folder.resolve(name))) {
            return rows.stream().toList();
        }
    }

    JsonNode summary() throws IOException {
        return JSON.readTree(folder.resolve("summary.json").toFile());
    }
}
