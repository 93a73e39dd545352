package dev.basketrho.present.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.result.Result;
import dev.basketrho.result.SmallResult;
import dev.basketrho.result.folder.ResultReader;
import dev.basketrho.result.folder.StoragePath;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportPageTest {
    private static String pageOf(Result result) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ReportPage.write(result, bytes);
        return bytes.toString(UTF_8);
    }

    @Test
    void theReportFromAFolderIsTheReportFromMemory(@TempDir Path folder) throws IOException {
        Result read = new ResultReader(StoragePath.of(SmallResult.writeTo(folder))).read(ResultReader.Section.values());

        assertThat(pageOf(read)).isEqualTo(pageOf(SmallResult.create()));
    }

    @Test
    void theWordsComeFromTheResultAndUsersTextStaysText() throws IOException {
        assertThat(pageOf(SmallResult.create()))
                .contains(
                        "4 products sold often enough to analyse, from 400 baskets up to 4 March 2025",
                        "window 1d · min-units 500 · virtual")
                .contains("<td>Rejected as unusable</td><td class=\"number\">5</td>")
                .contains("&lt;b&gt;brûlée&lt;/b&gt; {{data}}")
                .doesNotContain("<b>brûlée");
    }

    /** By chance the two would share 80 x 60 / 1,000 = 4.8 baskets, and they share 24. */
    @Test
    void aFindingsTableGuardsIdsAsTheOtherTablesDo() throws IOException {
        Matcher download = Pattern.compile("download=\"bundles.csv\" href=\"data:text/csv;base64,([^\"]+)\"")
                .matcher(pageOf(SmallResult.create()));

        assertThat(download.find()).isTrue();
        assertThat(new String(Base64.getDecoder().decode(download.group(1)), UTF_8))
                .startsWith("\uFEFFproduct_id,")
                .contains("\n-5,\"'=SUM(A1)")
                .endsWith(",Bakery,30,tea,Green Tea,Drinks,40,24,5.0,12,0.167,3.0,4.8,,revenue,at stake,a week\n");
    }
}
