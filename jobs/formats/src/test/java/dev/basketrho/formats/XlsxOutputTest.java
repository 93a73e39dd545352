package dev.basketrho.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.table.Table;
import dev.basketrho.core.table.Table.Column;
import dev.basketrho.core.table.Table.Format;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.StreamSupport;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;

/** Reads the workbooks back with Apache POI. */
class XlsxOutputTest {
    private final List<String> warnings = new ArrayList<>();

    private XSSFWorkbook written(int rowsPerSheet, Column... columns) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new XlsxOutput(rowsPerSheet, warnings::add).write(List.of(new Table("Products", List.of(columns))), bytes);
        return new XSSFWorkbook(new ByteArrayInputStream(bytes.toByteArray()));
    }

    private static List<Cell> firstColumnOf(Sheet sheet) {
        return StreamSupport.stream(sheet.spliterator(), false)
                .skip(1)
                .map(row -> row.getCell(0))
                .toList();
    }

    @Test
    void usersTextComesBackAsTheSameText() throws IOException {
        List<String> texts = List.of(
                "007",
                "1E5",
                "1/2",
                "TRUE",
                "#N/A",
                "=1+1",
                "+A1",
                "-5",
                "@SUM(A1)",
                "'quoted",
                " padded ",
                "<b>&amp;]]>",
                "a\tb\r\nc",
                "nul\0bell\7",
                "\uFFFF",
                "half \uD83D",
                "Crème 😀 茶",
                "_x0041_",
                "_x005F_x0041_",
                "_x0041_x0042_",
                "_x0041\1");

        try (XSSFWorkbook workbook = written(100, new Column("Name", Format.TEXT, texts))) {
            assertThat(firstColumnOf(workbook.getSheetAt(0)))
                    .allMatch(cell -> cell.getCellType() == CellType.STRING)
                    .allMatch(cell -> cell.getCellStyle().getDataFormatString().equals("@"))
                    .map(Cell::getStringCellValue)
                    .isEqualTo(texts);
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void aTextThatIsTooLongIsCutOffBetweenCharactersWithAWarning() throws IOException {
        // POI refuses a workbook that compresses too well, so the letters are random.
        String most = new Random(1)
                .ints(32_765, 'a', 'z')
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
        List<String> texts = List.of(most + "xy", most + "xyz", most + "😀z");

        try (XSSFWorkbook workbook = written(100, new Column("Name", Format.TEXT, texts))) {
            assertThat(firstColumnOf(workbook.getSheetAt(0)))
                    .map(Cell::getStringCellValue)
                    .containsExactly(texts.get(0), most + "x…", most + "…");
        }
        assertThat(warnings).singleElement().asString().contains("'Name'", "'Products'", "32,767");
    }

    @Test
    void numbersKeepTheirPrecisionAndFitTheirColumnsUnderAFrozenHeaderWithFilters() throws IOException {
        try (XSSFWorkbook workbook = written(
                100,
                new Column("Revenue", Format.MONEY, List.of(-1_234_567_890.126, 0.1 + 0.2)),
                new Column("Units", Format.QUANTITY, Arrays.asList(1200.0, null)),
                new Column("Weight", Format.QUANTITY, List.of(2, 0.25)),
                new Column("Share", Format.SHARE, List.of(0.1234, 1e-12)))) {
            XSSFSheet sheet = workbook.getSheet("Products");

            assertThat(sheet.getRow(1).cellIterator())
                    .toIterable()
                    .map(new DataFormatter(Locale.US)::formatCellValue)
                    .containsExactly("-1,234,567,890.13", "1,200", "2.0", "12.3%");
            assertThat(sheet.getColumnWidth(0) / 256).isGreaterThanOrEqualTo("-1,234,567,890.13".length());
            assertThat(sheet.getRow(2).getCell(0).getNumericCellValue()).isEqualTo(0.1 + 0.2);
            assertThat(sheet.getRow(2).getCell(1).getCellType()).isEqualTo(CellType.BLANK);
            assertThat(sheet.getPaneInformation().isFreezePane()).isTrue();
            assertThat(sheet.getPaneInformation().getHorizontalSplitPosition()).isEqualTo((short) 1);
            assertThat(sheet.getCTWorksheet().getAutoFilter().getRef()).isEqualTo("A1:D3");
            assertThat(sheet.getCTWorksheet().getDimension().getRef()).isEqualTo("A1:D3");
        }
    }

    @Test
    void rowsPastASheetsLimitContinueOnFurtherSheets() throws IOException {
        try (XSSFWorkbook workbook = written(2, new Column("Id", Format.TEXT, List.of("a", "b", "c", "d", "e")))) {
            assertThat(workbook).map(Sheet::getSheetName).containsExactly("Products", "Products (2)", "Products (3)");
            assertThat(workbook)
                    .flatMap(XlsxOutputTest::firstColumnOf)
                    .map(Cell::getStringCellValue)
                    .containsExactly("a", "b", "c", "d", "e");
            assertThat(workbook.getSheetAt(2).getRow(0).getCell(0).getStringCellValue())
                    .isEqualTo("Id");
        }
    }
}
