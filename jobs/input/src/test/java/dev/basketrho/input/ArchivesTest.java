package dev.basketrho.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class ArchivesTest extends InputTest {
    private static final Till TILL = Till.of(10, Till.WORDS);
    private static final String LINES =
            TILL.lines("order,date,item,qty,price", "{basket},{date},{product},{quantity},{price}");

    private Path zip(Map<String, byte[]> entries) throws IOException {
        Path file = folder.resolve("in.zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
        return file;
    }

    @Test
    void aZipIsReadLikeAFolderAndWritesNothingByItsNames() throws IOException {
        Reading reading = Reading.of(zip(Map.of(
                "../../escaped.csv",
                LINES.getBytes(UTF_8),
                "__MACOSX/._sales.csv",
                new byte[9],
                "logo.png",
                new byte[9])));

        assertThat(reading.described()).isEqualTo(TILL.described());
        assertThat(reading.plan.warnings()).singleElement().asString().contains("logo.png");
        assertThat(folder.resolveSibling("escaped.csv")).doesNotExist();
    }

    @Test
    void aZipPastTheLimitIsRefusedWhateverSizeItClaims() throws IOException {
        Path file = folder.resolve("in.zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
            out.putNextEntry(new ZipEntry("sales.csv"));
            for (int mebibyte = 0; mebibyte < 257; mebibyte++) {
                out.write(new byte[1 << 20]);
            }
        }
        assertRefused(() -> Reading.of(file), "256 MiB", "200 times");
        assertThat(folder.resolve(".scratch")).doesNotExist();

        byte[] bytes = Files.readAllBytes(file);
        int directory = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, 100);
        assertRefused(() -> Reading.of(Files.write(file, bytes)), "256 MiB", "200 times");
    }

    @Test
    void whatIsNoArchiveOfReceiptsSaysWhatItIs() throws IOException {
        assertRefused(
                () -> Reading.of(zip(Map.of("mimetype", new byte[1], "content.xml", new byte[1]))), ".ods", ".xlsx");
        assertRefused(
                () -> Reading.of(zip(Map.of("logo.png", new byte[1]))),
                "no file whose name and extension suggest receipts");
        byte[] inner = Files.readAllBytes(zip(Map.of("sales.csv", LINES.getBytes(UTF_8))));
        assertRefused(() -> Reading.of(zip(Map.of("inner.zip", inner))), "inside an archive");
        assertRefused(() -> read("SQLite format 3\0"), "SQLite", "CSV");
        assertRefused(() -> read("<html><table>"), "HTML", "CSV");
    }

    @Test
    void anOldWorkbookKeepsItsDatesAndNumbers() throws IOException {
        Path file = folder.resolve("in.xls");
        try (HSSFWorkbook workbook = new HSSFWorkbook()) {
            HSSFSheet sheet = workbook.createSheet("Sales");
            HSSFRow header = sheet.createRow(0);
            List<String> names = List.of("order", "date", "item", "qty", "price");
            names.forEach(name -> header.createCell(names.indexOf(name)).setCellValue(name));
            for (Till.Sale sale : TILL.sales()) {
                HSSFRow row = sheet.createRow(sheet.getLastRowNum() + 1);
                row.createCell(0).setCellValue(sale.basket());
                row.createCell(1).setCellValue(LocalDate.parse(sale.date()));
                row.createCell(2).setCellValue(sale.product());
                row.createCell(3).setCellValue(sale.quantity());
                row.createCell(4).setCellValue(sale.price().doubleValue());
            }
            workbook.write(file.toFile());
        }

        assertThat(Reading.of(file).described()).isEqualTo(TILL.described());
        assertRefused(() -> Reading.of(Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 700))), "damaged");
    }
}
