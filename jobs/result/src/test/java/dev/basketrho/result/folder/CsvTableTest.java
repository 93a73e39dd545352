package dev.basketrho.result.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTableTest {
    private static String row(Object... cells) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (CsvTable table = new CsvTable(bytes, List.of("header"))) {
            table.row(cells);
        }
        return bytes.toString(UTF_8).substring("header\n".length()).stripTrailing();
    }

    @Test
    void textStaysTextAndNumbersKeepTheirDigits() throws IOException {
        assertThat(row(
                        CsvTable.id("-5"),
                        "-5",
                        "=1+1, \"two\"",
                        0.1 + 0.2,
                        -3L,
                        new BigDecimal("1E+3"),
                        Double.NaN,
                        null,
                        true))
                .isEqualTo("-5,'-5,\"'=1+1, \"\"two\"\"\",0.30000000000000004,-3,1000,,,true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"=A1", "+cmd|x", "-2+3", "@SUM(1)", "\t=1", "'=1"})
    void aFormulaIsGuardedAndComesBackAsItWas(String text) throws IOException {
        assertThat(row(text, CsvTable.id(text))).isEqualTo("'" + text + ",'" + text);
        assertThat(CsvTable.original("'" + text)).isEqualTo(text);
    }
}
