package dev.basketrho.input.file;

import dev.basketrho.core.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Unpacks what one compressed file holds, and stops early on one that could only fill the disk. */
final class Unpacker {
    private static final long MOST_GROWTH = 200;
    private static final long ALWAYS_ALLOWED = 256 << 20;

    private final Origin origin;
    private final long limit;
    private long total;

    Unpacker(long packedBytes, Origin origin) {
        this.origin = origin;
        limit = Math.max(ALWAYS_ALLOWED, MOST_GROWTH * packedBytes);
    }

    /** Closes the stream. All calls count towards one limit. */
    Path unpack(InputStream packed, Path target) throws IOException {
        try (packed;
                OutputStream out = Files.newOutputStream(target)) {
            byte[] buffer = new byte[1 << 16];
            for (int read = packed.read(buffer); read >= 0; read = packed.read(buffer)) {
                requireRoomFor(read);
                total += read;
                out.write(buffer, 0, read);
            }
        }
        return target;
    }

    void requireRoomFor(double bytes) {
        if ((double) total + bytes > (double) limit) {
            throw new BadInputException(origin + ": the file unpacks to over 256 MiB, and to over the limit of "
                    + MOST_GROWTH + " times its size. If it really holds receipts, unpack it first.");
        }
    }
}
