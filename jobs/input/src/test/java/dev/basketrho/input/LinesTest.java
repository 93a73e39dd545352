package dev.basketrho.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.avro.RejectedLine;
import dev.basketrho.avro.state.SaleLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinesTest extends InputTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,a,2025-03-01,1,1,x              | basket_id is empty
            1,,2025-03-01,1,1,x              | product_id is empty
            1,a,2025-02-30,1,1,x             | '2025-02-30'
            1,a,,1,1,x                       | is not a time
            1,a,2025-03-01,two,1,x           | is not a number
            1,a,2025-03-01,NaN,1,x           | is not a number
            1,a,2025-03-01,4006381333931,1,x | limit of 10^9
            1,a,2025-03-01,1,1e999,x         | limit of 10^12
            1,a,2025-03-01,1,1,50,x          | this line has 7
            1,a,2025-03-01                   | this line has 3
            1,a,2025-03-01,1,1,"open         | never closed
            """)
    void anUnusableLineIsRejectedAloneWithItsPlaceAndReason(String line, String reason) throws IOException {
        Reading reading = read(HEADER + GOOD + line + "\n" + GOOD + GOOD);

        assertThat(reading.sales).extracting(SaleLine::getPosition).containsExactly(2L, 4L, 5L);
        assertThat(reading.rejected).singleElement().satisfies(rejected -> {
            assertThat(rejected.getPosition()).isEqualTo(3);
            assertThat(rejected.getRaw()).isEqualTo(line);
            assertThat(rejected.getReason()).contains(reason);
        });
        assertThat(reading.plan.warnings()).anyMatch(warning -> warning.contains("many lines are rejected, 1 of 4"));
    }

    @Test
    void twoStrayQuotesDoNotSwallowTheLinesBetweenThem() throws IOException {
        Reading reading = read(HEADER + "1,a,2025-03-01,1,1,\"pan\n" + GOOD + "1,b,2025-03-01,1,1,pan 12\"\n");

        assertThat(reading.rejected).extracting(RejectedLine::getPosition).containsExactly(2L);
        assertThat(reading.sales).extracting(SaleLine::getProductId).containsExactly("soap", "b");
    }

    @Test
    void idsLoseTheirPaddingAndKeepTheirZeros() throws IOException {
        Reading reading = read(
                "\uFEFFbasket_id,product_id\r\n1, 007a\u00A0\r\n1,=\"0012\"\r\n1,\" JAR, 5\"\"\r\nwide \"\r\n\u001A");

        assertThat(reading.contents()).containsExactly("0012+007a+JAR, 5\"\nwide");
        assertThat(reading.rejected).isEmpty();
    }

    @Test
    void aReportsDecorationsAreSkippedAndCounted() throws IOException {
        Reading reading = read("Sales report\nStore 7,,\n\n" + HEADER.replace("\n", ",,\n") + "-----\n" + GOOD
                + ",,,,,\n\n" + HEADER + GOOD + "Total,,,2,5\nTOTAL,2,2025-03-01,2,5\n");

        assertThat(reading.sales).extracting(SaleLine::getPosition).containsExactly(6L, 10L);
        assertThat(reading.rejected).isEmpty();
        assertThat(reading.skipped).isEqualTo(5);
        assertThat(reading.plan.understood().get(0)).contains("2 rows above the header");
    }

    @Test
    void aSecondHeaderInAnotherOrderIsRefused() {
        assertRefused(() -> read("basket_id,product_id\n1,a\nproduct_id,basket_id\nb,2\n"), "line 3", "second header");
    }

    @Test
    void theLatestPricedNameWins() throws IOException {
        Reading reading = read(
                HEADER
                        + "1,a,2025-03-02,1,1,New\n2,a,2025-03-03,1,0,damaged\n3,a,2025-03-01,1,1,Old\n4,a,2025-03-04,1,NULL,\n");

        assertThat(reading.label("a", "name")).isEqualTo("New");
        assertThat(reading.sales).hasSize(4);
    }

    @Test
    void exclusionsMatchIdsExactlyAndNamesInAnyCase() throws IOException {
        Path file = write("in.csv", "order,sku,name\n1,POST,Post\n1,post,Fence post\n1,7,Carrier BAG\n1,8,Tea\n");

        Reading reading = new Reading(Reading.DETECT, ReadingHistory.NONE, List.of("POST", "*bag"), 64, file);

        assertThat(reading.contents()).containsExactly("8+post");
        assertThat(reading.excluded).isEqualTo(2);
    }

    @Test
    void suspiciousIdsAreNamed() {
        Map<String, String> products =
                Map.of("a1", "", "A1", "", "café", "", "cafe\u0301", "", "4.00638E+12", "", "NONE", "");

        assertThat(String.join("\n", ProductSmells.warnings(products, new Exclusions(List.of("bag")))))
                .contains(
                        "'bag' matches no product",
                        "'A1' and 'a1'",
                        "'café'",
                        "rounded: '4.00638E+12'",
                        "not be products: 'NONE'");
    }

    @Test
    void knownFilesAreSkippedUnderAnyNameAndGrownOnesReadFromWhereTheyEnded() throws IOException {
        String other = HEADER + "1,b,2025-03-01,1,1,B\n";
        Reading first = Reading.of(write("a.csv", HEADER + GOOD + GOOD), write("b.csv", other));

        Reading second = new Reading(
                Reading.DETECT,
                first.plan.history(),
                List.of(),
                64,
                write("a.csv", HEADER + GOOD + GOOD + "9,new,,1,1,N\n"),
                write("moved.csv", other));

        assertThat(second.described()).containsExactly("new 2025-03-01T10:00:00Z 1 1");
        assertThat(second.plan.warnings()).hasSize(2);
    }

    @Test
    void aFileThatChangesAfterTheSurveyIsRefused() throws IOException {
        Reading before = read(HEADER + GOOD);
        write("in.csv", HEADER + GOOD.replace("soap", "soup"));

        assertRefused(
                () -> new ChunkReader(ZoneOffset.UTC, new Exclusions(List.of()), 10)
                        .read(before.plan.chunks().get(0), before),
                "in.csv",
                "changed");
    }

    @Test
    void emptyOrMostlyUnusableInputFails() {
        assertRefused(() -> read(""), "in.csv", "empty");
        assertRefused(() -> read(HEADER), "empty");
        assertRefused(
                () -> read(HEADER + GOOD + "1,a,soon,1,1,x\n".repeat(2)).plan.requireMostlyUsable(),
                "2 of the 3",
                "line 3",
                "'soon'");
    }

    @Test
    void inputPastALimitIsRefusedByName() throws IOException {
        assertRefused(() -> read(HEADER + "x".repeat(3 << 20)), "line 2", "1 MiB");
        assertRefused(() -> read("basket_id,product_id" + ",c".repeat(5000) + "\n1,a\n"), "4096 columns");
        assertThat(read(HEADER + GOOD.replace("Soap", "x".repeat(200_000)))
                        .rejected
                        .get(0)
                        .getReason())
                .contains("128 KiB");
    }

    @Test
    void aFolderGivesItsDataFilesOnceAndNamesTheRest() throws IOException {
        Files.createDirectory(folder.resolve("may"));
        Path receipts = write("may/1.CSV.gz", HEADER);
        Path products = write("products.csv", "");
        for (String name : List.of(".hidden.csv", "_SUCCESS", "~$open.xlsx", "logo.png", "catalog.csv")) {
            write(name, "");
        }
        List<String> warnings = new ArrayList<>();

        assertThat(InputFiles.list(List.of(folder, receipts), List.of(products), warnings::add))
                .containsExactly(receipts);
        assertThat(warnings).singleElement().asString().contains(": catalog.csv, logo.png.");
    }
}
