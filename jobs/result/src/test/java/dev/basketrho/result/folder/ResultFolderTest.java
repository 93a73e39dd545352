package dev.basketrho.result.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.result.Result;
import dev.basketrho.result.SmallResult;
import dev.basketrho.result.folder.ResultReader.Section;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResultFolderTest {
    @TempDir
    Path folder;

    @BeforeEach
    void write() throws IOException {
        SmallResult.writeTo(folder);
    }

    private Result read(Section... sections) throws IOException {
        return new ResultReader(StoragePath.of(folder)).read(sections);
    }

    @Test
    void everySectionComesBackAsItWasWritten() throws IOException {
        Result written = SmallResult.create();
        Result read = read(Section.values());

        assertThat(read.products()).isEqualTo(written.products());
        assertThat(read.lists()).isEqualTo(written.lists());
        assertThat(read.alerts()).isEqualTo(written.alerts());
        assertThat(read.range()).isEqualTo(written.range());
        assertThat(read.shelves()).isEqualTo(written.shelves());
        assertThat(read.asOf()).isEqualTo(written.asOf());
        assertThat(read.demand())
                .get()
                .usingRecursiveComparison()
                .isEqualTo(written.demand().orElseThrow());
        assertThat(read.summary()).isEqualTo(written.summary());
        assertThat(read.study())
                .get()
                .usingRecursiveComparison()
                .withEqualsForType(Double::equals, Double.class)
                .isEqualTo(written.study().orElseThrow());
    }

    @Test
    void oneProductsListsCanBeReadAlone() throws IOException {
        Result read = new ResultReader(StoragePath.of(folder))
                .onlyListsOf(products -> "=new")
                .read(Section.values());

        assertThat(read.lists()).isEqualTo(Map.of("=new", SmallResult.create().listsOf("=new")));
    }

    @Test
    void theDemandModelIsCompactHasAnOwnEffectForEveryProductAndIsReadOnlyOnRequest() throws IOException {
        assertThat(folder.resolve("price_effects.csv")).hasContent("""
                product_id,price_of,elasticity,low,high,kind,verdict
                -5,-5,-2.0,-2.0,-2.0,own,measured
                -5,tea,-0.25,-0.75,0.25,complement,measured
                coffee,coffee,-2.0,-2.0,-2.0,own,borrowed
                coffee,tea,0.5,0.25,0.75,rival,borrowed
                tea,tea,-2.0,-2.0,-2.0,own,measured
                x,x,0.0,0.0,0.0,own,never_moved
                """);
        assertThat(folder.resolve("demand_model.json")).content().contains("\"stores\":{\"north\":[7.5,2.5]}");
        assertThat(read(Section.RANGE, Section.STUDY).demand()).isEmpty();
    }

    @Test
    void theTablesHoldWhatTheManualSays() {
        assertThat(folder.resolve("choices.csv")).hasContent("""
                category,subcategory,rank,attribute,strength,kept,kept_by_chance,examples,evidence,observations,verdict
                Bakery,,1,,,,,,none,0,too_few_products
                Drinks,,1,brand,0.5,0.75,0.5,Leaf; =Bean,switches,40,found
                """);
        assertThat(folder.resolve("product_attributes.csv"))
                .hasContent("product_id,attribute,value\ntea,'=Size,'-20 g\ntea,brand,Leaf");
        // At a closeness of 0.25 the odds of staying are 1 to 4, so a fifth of the tea's units stay.
        assertThat(folder.resolve("transfers.csv"))
                .content()
                .startsWith("product_id,rank,to_id,share,share_of_retained\n'=new,1,tea,0.5,1.0\ntea,1,coffee,0.15")
                .endsWith("\ntea,2,'=new,0.05,0.25\n");
        assertThat(folder.resolve("other_products.csv")).content().endsWith("\nx,Scone,Bakery,,25\n");
        assertThat(folder.resolve("products.csv")).content().endsWith("\ntea,Green Tea,Drinks,,40,60.00004\n");
        assertThat(folder.resolve("virtual.csv")).content().endsWith("\nset,-5,x,0.5,-0.25\nset,-5,y,,-0.25\n");
        assertThat(folder.resolve("alerts.csv"))
                .content()
                .endsWith("\n2025-03-05T00:00:00Z,a2,threshold,'=new,,0.25,,Your rule,[],,A rule,,,,Drinks,\n");
    }

    @Test
    void theManifestNamesEveryOtherFileWithItsSize() throws IOException {
        Map<String, Long> sizes = new HashMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            files.forEach(file ->
                    sizes.put(file.getFileName().toString(), file.toFile().length()));
        }
        sizes.remove("result.json");

        assertThat(new ObjectMapper()
                        .convertValue(
                                new ObjectMapper()
                                        .readTree(folder.resolve("result.json").toFile())
                                        .get("files"),
                                new TypeReference<Map<String, Long>>() {}))
                .hasSizeGreaterThan(20)
                .isEqualTo(sizes);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "products.csv",
                "related.csv",
                "recommendations.csv",
                "fallbacks.csv",
                "rare_products.csv",
                "product_attributes.csv",
                "companions.csv",
                "transfers.csv",
                "product_sales.csv",
                "repertoires.csv",
                "alerts.csv",
                "study.json",
                "demand_model.json",
                "summary.json"
            })
    void aFileThatIsCutAtALinesEndOrMissingIsRefused(String name) throws IOException {
        Path file = folder.resolve(name);
        String text = Files.readString(file);

        Files.writeString(file, text.substring(0, text.lastIndexOf('\n', text.length() - 2) + 1));
        assertThatThrownBy(() -> read(Section.values()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(name, "result is incomplete", "analyze");
        Files.delete(file);
        assertThatThrownBy(() -> read(Section.values())).hasMessageContainingAll(name, "is missing");
    }

    /** The new files have the sizes of the old ones, so the manifest alone would not show the change. */
    @Test
    void aResultThatIsReplacedWhileItIsReadIsRefused() throws IOException {
        StoragePath real = StoragePath.of(folder);
        Object replacedHalfway = Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {StoragePath.class}, (proxy, method, arguments) -> {
                    if (arguments != null && "related.csv".equals(arguments[0])) {
                        Files.setLastModifiedTime(
                                SmallResult.writeTo(folder).resolve("summary.json"), FileTime.fromMillis(0));
                    }
                    return method.invoke(real, arguments);
                });

        assertThatThrownBy(new ResultReader((StoragePath) replacedHalfway)::read)
                .hasMessageContaining("replaced the result while it was read");
    }

    @Test
    void lookupsNeedOnlyTheirOwnFiles() throws IOException {
        for (String name : List.of(
                "study.json",
                "companions.csv",
                "list_evidence.csv",
                "alerts.csv",
                "tree.csv",
                "product_attributes.csv",
                "other_products.csv")) {
            Files.delete(folder.resolve(name));
        }

        assertThat(read().recommendationsOf("tea").complements())
                .extracting(Recommendation::id)
                .containsExactly("-5");
    }

    @Test
    void anEditedTableIsReadOnceTheManifestIsDeletedUnlessItIsDamaged() throws IOException {
        Files.delete(folder.resolve("result.json"));
        Files.writeString(
                folder.resolve("recommendations.csv"), "product_id,kind,rank,related_id,score\ntea,similar,1,x,2\n");
        assertThat(read().recommendationsOf("tea").similar())
                .extracting(Recommendation::id)
                .containsExactly("x");

        Files.writeString(
                folder.resolve("recommendations.csv"), "product_id,kind,rank,related_id,score\ntea,similar,1,x,high\n");
        assertThatThrownBy(this::read)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("recommendations.csv: the file is damaged");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"format": 2, "files": {}} | a newer release wrote this result
            {"format": 1, "files": {}} | there is no products.csv here
            {"format": 1}              | result.json: the file is damaged or has been edited
            {"format": 1, "fil         | result.json: the file is damaged or has been edited
            """)
    void aManifestThatCannotBeUsedIsRefused(String manifest, String message) throws IOException {
        Files.writeString(folder.resolve("result.json"), manifest);

        assertThatThrownBy(this::read).isInstanceOf(BadInputException.class).hasMessageContaining(message);
    }
}
