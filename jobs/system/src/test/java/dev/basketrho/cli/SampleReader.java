package dev.basketrho.cli;

import dev.basketrho.avro.RejectedLine;
import dev.basketrho.avro.state.ProductLabels;
import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.BadInputException;
import dev.basketrho.input.ChunkReader;
import dev.basketrho.input.Exclusions;
import dev.basketrho.input.InputPlan;
import dev.basketrho.input.ReadOptions;
import dev.basketrho.input.ReadingHistory;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/** A program that prints each file's sales, or why it was refused. It needs only basketrho-input, so it runs on any class path to be tested. */
final class SampleReader implements ChunkReader.Listener {
    private final List<String> found = new ArrayList<>();

    /** Takes a scratch folder, and then the files. */
    public static void main(String[] args) {
        for (String name : List.of(args).subList(1, args.length)) {
            Path file = Path.of(name);
            try {
                System.out.println(file.getFileName() + " has " + read(file, Path.of(args[0])));
            } catch (BadInputException e) {
                System.out.println(e.getMessage());
            }
        }
    }

    private static List<String> read(Path file, Path scratch) {
        SampleReader listener = new SampleReader();
        ChunkReader reader = new ChunkReader(ZoneOffset.UTC, new Exclusions(List.of()), 10);
        InputPlan.survey(
                        List.of(file),
                        ReadOptions.detecting(ZoneOffset.UTC),
                        ReadingHistory.NONE,
                        scratch,
                        1 << 16,
                        bytes -> {})
                .chunks()
                .forEach(chunk -> reader.read(chunk, listener));
        return listener.found;
    }

    @Override
    public void sales(String basketId, List<SaleLine> lines) {
        lines.forEach(line -> found.add(basketId + " " + line.getProductId()));
    }

    @Override
    public void rejected(RejectedLine line) {
        found.add(line.getReason());
    }

    @Override
    public void labels(ProductLabels labels) {}
}
