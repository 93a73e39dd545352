package dev.basketrho.batch.study;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.core.rank.grouping.ProductClustering;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class GroupNamerTest {
    /** Each group is a list of products, written as a name with an optional shelf after a bar. Earlier products sell more. */
    @SafeVarargs
    private static List<String> namesOf(List<String>... groups) {
        List<ProductFacts> products = new ArrayList<>();
        List<Integer> groupOf = new ArrayList<>();
        for (int group = 0; group < groups.length; group++) {
            for (String product : groups[group]) {
                String[] parts = (product + "|").split("\\|", -1);
                products.add(new ProductFacts(
                        "p" + (10 + products.size()), parts[0], "", parts[1], 100 - products.size(), 0, 0));
                groupOf.add(group);
            }
        }
        int[] numbers = groupOf.stream().mapToInt(Integer::intValue).toArray();
        return GroupNamer.names(products, new ProductClustering(groups.length, numbers, new float[0][]));
    }

    @Test
    void aGroupIsNamedByItsShelvesOrByAPhraseOrElseByExamples() {
        assertThat(namesOf(
                        List.of("Cod|Fish, fresh", "Hake|Fish, fresh", "Brie|Cheese", "Feta|Cheese", "Edam|Cheese"),
                        List.of("External hard drive 1 TB", "Red external hard drive", "External hard drives", "Dock"),
                        List.of("Cable adapter", "Adapter for video", "Travel adapter", "Flat cable"),
                        List.of(
                                "Like new aluminum stand",
                                "Like new tablet",
                                "Like new watch",
                                "Aluminum case",
                                "Pen")))
                .containsExactly(
                        "Cheese · Fish, fresh",
                        "External hard drive",
                        "Adapter, such as Cable adapter",
                        "Like new aluminum stand · Like new tablet and others");
    }

    @Test
    void aPartOfAShelfGetsItsPhraseAndAShelfThatIsANumberNamesNothing() {
        assertThat(namesOf(
                        List.of("Greek style yoghurt|Yoghurt", "Light greek style yoghurt|Yoghurt"),
                        List.of("Cherry yoghurt|Yoghurt", "Plum yoghurt|Yoghurt"),
                        List.of("Mouse|1387", "Trackpad|1387", "Stylus|1387")))
                .containsExactly("Yoghurt: greek style", "Yoghurt", "Mouse · Trackpad and others");
    }
}
