package dev.basketrho.input;

import dev.basketrho.avro.state.KnownFile;
import dev.basketrho.input.file.FileBytes;
import dev.basketrho.input.file.Fingerprint;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Recognises files that earlier runs have counted, by their content, so that none is counted twice. */
final class KnownFiles {
    private static final int BLOCK_BYTES = 1 << 20;

    private final Map<String, List<KnownFile>> byName;
    private final Map<Long, List<KnownFile>> byLength;

    KnownFiles(List<KnownFile> files) {
        byName = files.stream().collect(Collectors.groupingBy(KnownFile::getName));
        byLength = files.stream().collect(Collectors.groupingBy(KnownFile::getLength));
    }

    /** All of a known file under any name; the old length of one that has grown under its name; otherwise 0. */
    long knownLengthOf(Path file, String name, long length) {
        List<KnownFile> candidates = Stream.concat(
                        byLength.getOrDefault(length, List.of()).stream(),
                        byName.getOrDefault(name, List.of()).stream())
                .filter(known -> known.getLength() <= length)
                .sorted(Comparator.comparingLong(KnownFile::getLength))
                .toList();
        Fingerprint fingerprint = new Fingerprint();
        long offset = 0;
        long knownLength = 0;
        for (KnownFile known : candidates) {
            while (offset < known.getLength()) {
                int wanted = (int) Math.min(BLOCK_BYTES, known.getLength() - offset);
                byte[] bytes = FileBytes.read(file, offset, wanted);
                fingerprint.add(bytes, 0, bytes.length);
                offset += wanted;
            }
            if (fingerprint.value() == known.getChecksum()) {
                knownLength = offset;
            }
        }
        return knownLength;
    }
}
