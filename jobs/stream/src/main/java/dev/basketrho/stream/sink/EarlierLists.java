package dev.basketrho.stream.sink;

import dev.basketrho.avro.FallbackLists;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.result.folder.RecordReader;
import dev.basketrho.result.folder.StoragePath;
import dev.basketrho.result.source.ListVersion;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.avro.specific.SpecificRecord;

/** What a new run must know of the lists that earlier runs have left in its folders or topics. */
@Internal
public final class EarlierLists {
    private final Map<String, Set<String>> productsByOutput = new HashMap<>();
    private int latestRun;
    private long latestWindowEnd = Long.MIN_VALUE;

    /** Reads the committed records of an output folder. */
    public static EarlierLists in(Place folder) throws IOException {
        EarlierLists lists = new EarlierLists();
        for (RecordReader<?> reader : RecordReader.LISTS) {
            for (StoragePath file : reader.filesIn(folder)) {
                try {
                    reader.readFile(file, lists::add);
                } catch (IOException | RuntimeException e) {
                    throw new BadInputException(
                            file
                                    + ": these records cannot be read, so the run cannot tell which of the earlier recommendation lists to withdraw."
                                    + " Restore or delete the file, or choose another --out.",
                            e);
                }
            }
        }
        return lists;
    }

    /** Adds a record of {@code related} or {@code fallbacks}. */
    public void add(SpecificRecord record) {
        ListVersion version = ListVersion.of(record);
        Output<?> output = record instanceof FallbackLists ? Output.FALLBACKS : Output.RELATED;
        productsByOutput
                .computeIfAbsent(output.name(), first -> new HashSet<>())
                .add(version.product());
        latestRun = Math.max(latestRun, version.run());
        latestWindowEnd = Math.max(latestWindowEnd, version.windowEnd().toEpochMilli());
    }

    Set<String> productsIn(Output<?> output) {
        return productsByOutput.getOrDefault(output.name(), Set.of());
    }

    /** Returns 0 if no record names its run. */
    public int latestRun() {
        return latestRun;
    }

    /** Returns epoch milliseconds, or the smallest long if there is no record. */
    public long latestWindowEnd() {
        return latestWindowEnd;
    }
}
