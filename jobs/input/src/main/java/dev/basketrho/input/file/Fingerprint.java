package dev.basketrho.input.file;

import dev.basketrho.core.Internal;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** A 64-bit checksum of file content: CRC-32C in the high half, CRC-32 in the low. */
@Internal
public final class Fingerprint {
    private final CRC32C high = new CRC32C();
    private final CRC32 low = new CRC32();

    public Fingerprint add(byte[] bytes, int from, int to) {
        high.update(bytes, from, to - from);
        low.update(bytes, from, to - from);
        return this;
    }

    public long value() {
        return high.getValue() << 32 | low.getValue();
    }
}
