package dev.basketrho.input.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.core.BadInputException;
import dev.basketrho.input.text.Excerpt;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;

/** Tells a file's format from its content, and converts it where it is not UTF-8 text already. */
public final class Tables {
    private static final int HEAD_BYTES = 1 << 12;
    private static final Pattern JSON =
            Pattern.compile("(\u00EF\u00BB\u00BF)?((//|#|```).*\\R){0,5}\\s*(\\[\\s*)?\\{\\s*\"");
    private static final Map<String, String> UNREADABLE = Map.of(
            "\u00D0\u00CF\u0011\u00E0",
                    "an old or password-protected Excel file. Save it as .xlsx with no password, or as CSV.",
            "BZh9", "compressed with bzip2. Unpack it, or use gzip.",
            "\u00FD7zXZ", "compressed with xz. Unpack it, or use gzip.",
            "(\u00B5/\u00FD", "compressed with zstd. Unpack it, or use gzip.",
            "7z\u00BC\u00AF", "a 7-Zip archive. Unpack it.",
            "%PDF", "a PDF file. Export the receipts as CSV.");

    private final Path original;
    private final FileOptions options;
    private final Path scratch;

    private Tables(Path original, FileOptions options, Path scratch) {
        this.original = original;
        this.options = options;
        this.scratch = scratch;
    }

    /** Copies go to {@code scratch}, under names that depend only on the file's path, so that a resumed run finds them. */
    public static List<Table> open(Path file, FileOptions options, Path scratch) {
        Tables tables = new Tables(file, options, scratch);
        try {
            return tables.open(file, "");
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException | LinkageError | OutOfMemoryError | StackOverflowError e) {
            // The formats' libraries answer damage in all of these ways, as when a garbled length asks for gigabytes.
            String detail = e instanceof Error || e.getMessage() == null
                    ? ""
                    : " (" + Excerpt.of(e.getMessage().replaceAll("(\\w+\\.)*\\w*(Exception|Error):? ?", "")) + ")";
            throw new BadInputException(
                    file + ": the file is damaged, cut short, or too large for the memory" + detail
                            + ". Export or copy it again.",
                    e);
        }
    }

    private List<Table> open(Path file, String packing) throws IOException {
        byte[] head = FileBytes.read(file, 0, HEAD_BYTES);
        String start = new String(head, StandardCharsets.ISO_8859_1);
        UNREADABLE.forEach((magic, what) -> {
            if (start.startsWith(magic)) {
                throw new BadInputException(original + ": this is " + what);
            }
        });
        if (start.startsWith("\u001F\u008B") && packing.isEmpty()) {
            return open(Gzip.unpack(file, copy("unpacked"), original.toString()), "gzip, ");
        } else if (start.startsWith("PK\u0003\u0004")) {
            return Workbooks.convert(file, original, options, sheet -> copy("sheet" + sheet));
        } else if (start.startsWith("Obj\u0001")) {
            return List.of(records(packing + "Avro", out -> AvroRecords.read(file, out)));
        } else if (start.startsWith("PAR1") && !start.matches("(?s)PAR1[\\p{Print}\\s]*")) {
            return List.of(records(packing + "Parquet", out -> ParquetRecords.read(file, out)));
        }
        List<String> warnings = new ArrayList<>();
        Charset encoding = TextEncoding.detect(file, head, options, original.toString(), warnings::add);
        Path text = encoding.equals(UTF_8)
                ? file
                : TextEncoding.toUtf8(file, encoding, copy("utf8"), options, original.toString());
        if (JSON.matcher(new String(FileBytes.read(text, 0, HEAD_BYTES), StandardCharsets.ISO_8859_1))
                .lookingAt()) {
            return List.of(
                    records(packing + "JSON in " + encoding, out -> JsonRecords.read(text, original.toString(), out)));
        }
        return List.of(new Table(
                text,
                original.toString(),
                original.getFileName().toString(),
                packing + "text in " + encoding,
                false,
                null,
                warnings));
    }

    private interface RecordReader {
        void readInto(RecordFlattener out) throws IOException;
    }

    private Table records(String format, RecordReader reader) throws IOException {
        Path rows = copy("rows");
        try (RowWriter writer = new RowWriter(rows, original.toString())) {
            RecordFlattener flattener = new RecordFlattener(writer, original.toString());
            reader.readInto(flattener);
            return new Table(
                    rows,
                    original.toString(),
                    original.getFileName().toString(),
                    format,
                    true,
                    flattener.header(),
                    List.of());
        }
    }

    private Path copy(String kind) {
        try {
            UUID name = UUID.nameUUIDFromBytes(
                    original.toAbsolutePath().normalize().toString().getBytes(UTF_8));
            return Files.createDirectories(scratch).resolve(name + "." + kind);
        } catch (IOException e) {
            throw new BadInputException(
                    scratch + ": cannot write a converted copy of " + original
                            + " here. Free some space, or choose another --out.",
                    e);
        }
    }
}
