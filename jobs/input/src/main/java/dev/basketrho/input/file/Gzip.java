package dev.basketrho.input.file;

import dev.basketrho.core.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** Unpacks a gzip file, and stops early on one that could only fill the disk. */
final class Gzip {
    private static final long MOST_GROWTH = 200;
    private static final long ALWAYS_ALLOWED = 256 << 20;

    private Gzip() {}

    static Path unpack(Path file, Path target, String source) throws IOException {
        long limit = Math.max(ALWAYS_ALLOWED, MOST_GROWTH * Files.size(file));
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file), 1 << 16);
                OutputStream out = Files.newOutputStream(target)) {
            byte[] buffer = new byte[1 << 16];
            long total = 0;
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                total += read;
                if (total > limit) {
                    throw new BadInputException(source + ": it unpacks to over 256 MiB and over the limit of "
                            + MOST_GROWTH + " times its size. If it really holds receipts, unpack it first.");
                }
                out.write(buffer, 0, read);
            }
        }
        return target;
    }
}
