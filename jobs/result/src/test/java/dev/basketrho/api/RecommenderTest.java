package dev.basketrho.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.basketrho.avro.RelatedProducts;
import dev.basketrho.avro.ScoredProduct;
import dev.basketrho.result.SmallResult;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lookups with this module alone, as a team has them that wants no Flink. */
class RecommenderTest {
    @TempDir
    Path folder;

    private static List<String> ids(Answer answer) {
        return answer.items().stream().map(Answer.Item::productId).toList();
    }

    private static RelatedProducts withComplements(String id, ScoredProduct... complements) {
        return RelatedProducts.newBuilder()
                .setWindowEnd(Instant.EPOCH)
                .setProductId(id)
                .setRelated(List.of())
                .setSimilar(List.of())
                .setSubstitutes(List.of())
                .setComplements(List.of(complements))
                .build();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "org.apache.flink.core.fs.Path",
                "org.apache.poi.Version",
                "com.ibm.icu.text.CharsetDetector",
                "org.apache.kafka.common.Uuid"
            })
    void thisModuleDoesNotBring(String type) {
        assertThatThrownBy(() -> Class.forName(type)).isInstanceOf(ClassNotFoundException.class);
    }

    @Test
    void aLocalFolderAnswersAndARemoteOneNamesTheArtifactThatItNeeds() throws Exception {
        Recommender lists = Recommender.read(SmallResult.writeTo(folder).toString());

        assertThat(lists.substitutes("tea", Filter.DEFAULT))
                .hasValue(new Answer(
                        List.of(new Answer.Item("coffee", "Café noir", 2.5, "behaviour+shelf")),
                        Answer.Source.BASKETS,
                        List.of()));
        assertThat(lists.similar("=new", Filter.DEFAULT).orElseThrow().source())
                .isEqualTo(Answer.Source.NAME_AND_SHELF);
        assertThat(lists.similar("x", Filter.DEFAULT))
                .as("a product outside the analysis")
                .isEmpty();
        assertThat(lists.product("tea")).hasValue(new Product("tea", "Green Tea", "Drinks", "", OptionalLong.of(40)));
        assertThat(lists.related("tea", Filter.DEFAULT))
                .containsExactly(new Recommender.Related("coffee", "Café noir", 0.9, "substitute"));
        assertThat(lists.search("green", Filter.DEFAULT))
                .extracting(Product::id)
                .containsExactly("tea", "=new");
        assertThat(ids(lists.forCart(List.of(), Filter.DEFAULT))).containsExactly("coffee", "set", "tea", "-5");
        assertThatThrownBy(() -> Recommender.read("s3://bucket/results")).hasMessageContaining("basketrho-api");
    }

    @Test
    void aCartSumsTheScoresAndFiltersBeforeTheLimit() {
        Recommender lists = Recommender.builder()
                .add(withComplements(
                        "tea",
                        new ScoredProduct("milk", 0.5),
                        new ScoredProduct("jam", 0.25),
                        new ScoredProduct("rye", 0.125)))
                .add(withComplements("rye", new ScoredProduct("jam", 0.5), new ScoredProduct("tea", 0.25)))
                .catalog(List.of(Product.of("milk", "Milk", "Dairy", "Fresh")))
                .build();

        Answer cart = lists.forCart(List.of("tea", "rye", "tea", "soap"), Filter.DEFAULT);

        assertThat(cart.items())
                .extracting(Answer.Item::productId, Answer.Item::score)
                .containsExactly(tuple("jam", 0.75), tuple("milk", 0.5));
        assertThat(cart.unknown()).containsExactly("soap");
        assertThat(ids(lists.forCart(
                        List.of("tea", "rye"), Filter.DEFAULT.limit(1).category("FRESH"))))
                .containsExactly("milk");
        assertThat(ids(lists.forCart(List.of("tea"), Filter.DEFAULT.limit(1).excluding(Set.of("milk")))))
                .containsExactly("jam");
    }
}
