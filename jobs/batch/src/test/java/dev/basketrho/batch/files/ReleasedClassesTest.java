package dev.basketrho.batch.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.result.SmallResult;
import dev.basketrho.stream.place.Place;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses the classes of this package as a program written against release 0.1.0 would. */
class ReleasedClassesTest {
    @TempDir
    Path folder;

    @Test
    void aResultFolderGivesProductsAndLists() throws IOException {
        ResultFolder result = new ResultFolder(SmallResult.writeTo(folder));

        assertThat(result.products()).hasSize(4).endsWith(new ResultFolder.Listed("tea", "Green Tea", "Drinks", 40));
        assertThat(result.closestTo("tea"))
                .containsExactly(new ResultFolder.Closest("coffee", 0.9, 0, "substitute", List.of("Scone")));
        assertThat(result.recommendationsFor("coffee"))
                .isEqualTo(Map.of("similar", List.of("tea"), "substitute", List.of("tea")));
    }

    @Test
    void theProductsNeedNoOtherTable() throws IOException {
        Files.writeString(
                folder.resolve("products.csv"), "product_id,name,category,subcategory,baskets,units\na,Tea,,,3,4\n");

        assertThat(new ResultFolder(folder).products()).containsExactly(new ResultFolder.Listed("a", "Tea", "", 3));
    }

    @Test
    void aTableIsWrittenOneCellAtATime() throws IOException {
        try (CsvFile file = ResultFile.PRODUCTS.create(Place.of(folder))) {
            file.row()
                    .id("-5")
                    .text("=1")
                    .text("")
                    .number(Double.NaN)
                    .number(3)
                    .number(new BigDecimal("1.5"))
                    .end();
        }

        assertThat(folder.resolve("products.csv"))
                .hasContent("product_id,name,category,subcategory,baskets,units\n-5,'=1,,,3,1.5");
        assertThat(Stream.of(ResultFile.values()).map(ResultFile::fileName).collect(Collectors.joining(" ")))
                .isEqualTo(
                        "products.csv related.csv recommendations.csv companions.csv rho.csv density.csv closest.csv closest_flows.csv"
                                + " virtual.csv tree.csv clusters.csv kmeans.csv shelf.csv demand.csv elasticities.csv splines.csv report.html summary.json");
    }
}
