package dev.basketrho.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/**
 * Packs a workbook from fastexcel again, so that more programs can read it. fastexcel says that every sheet ends at A1, so a reader
 * that streams the rows, such as openpyxl in its read-only mode, finds one cell. It defines no default style, of which openpyxl warns.
 * It also writes ZIP64 headers at any size, which not every reader accepts.
 */
final class XlsxArchive {
    private static final Pattern SHEET = Pattern.compile("xl/worksheets/sheet(\\d+)\\.xml");
    private static final String DIMENSION = "<dimension ref=\"%s\"/>";

    private static final String STYLES = "xl/styles.xml";
    private static final String END_OF_FORMATS = "</cellXfs>";
    private static final String DEFAULT_STYLE =
            "<cellStyles count=\"1\"><cellStyle name=\"Normal\" xfId=\"0\" builtinId=\"0\"/></cellStyles>";

    /** A sheet states its dimension within this many bytes. */
    private static final int HEAD = 1024;

    private XlsxArchive() {}

    /** Closes the stream. {@code dimensions} has the range of each sheet's cells, such as A1:F20. */
    static void repack(byte[] workbook, List<String> dimensions, OutputStream out) throws IOException {
        try (ZipFile parts = ZipFile.builder()
                        .setSeekableByteChannel(new SeekableInMemoryByteChannel(workbook))
                        .get();
                ZipOutputStream zip = new ZipOutputStream(out)) {
            for (ZipArchiveEntry part : Collections.list(parts.getEntries())) {
                zip.putNextEntry(new ZipEntry(part.getName()));
                try (InputStream content = parts.getInputStream(part)) {
                    Matcher sheet = SHEET.matcher(part.getName());
                    if (sheet.matches()) {
                        String range = dimensions.get(Integer.parseInt(sheet.group(1)) - 1);
                        zip.write(replaced(
                                content.readNBytes(HEAD), DIMENSION.formatted("A1"), DIMENSION.formatted(range)));
                    } else if (part.getName().equals(STYLES)) {
                        zip.write(replaced(content.readAllBytes(), END_OF_FORMATS, END_OF_FORMATS + DEFAULT_STYLE));
                    }
                    content.transferTo(zip);
                }
            }
        }
    }

    /** Latin-1 keeps every other byte as it is, even in a character that has been cut through. */
    private static byte[] replaced(byte[] xml, String old, String replacement) {
        return new String(xml, ISO_8859_1).replace(old, replacement).getBytes(ISO_8859_1);
    }
}
