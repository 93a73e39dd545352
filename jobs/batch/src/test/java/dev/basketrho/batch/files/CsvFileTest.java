package dev.basketrho.batch.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvFileTest {
    @Test
    void textStaysTextAndNumbersKeepTheirDigits() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (CsvFile file = new CsvFile(bytes, List.of("id", "name", "rho", "none"))) {
            file.row()
                    .id("-5")
                    .text("=1+1, \"two\"")
                    .number(0.1 + 0.2)
                    .number(Double.NaN)
                    .end();
        }

        assertThat(bytes.toString(UTF_8))
                .isEqualTo("id,name,rho,none\n-5,\"'=1+1, \"\"two\"\"\",0.30000000000000004,\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"=A1", "+cmd|x", "-2+3", "@SUM(1)", "\t=1", "'=1"})
    void aFormulaIsGuardedAndComesBackAsItWas(String text) {
        assertThat(CellText.text(text)).isEqualTo("'" + text);
        assertThat(CellText.id(text)).isEqualTo("'" + text);
        assertThat(CellText.original(CellText.text(text))).isEqualTo(text);
    }
}
