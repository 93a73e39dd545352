package dev.basketrho.core.choice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.core.choice.ChoicePairs.Pair;
import dev.basketrho.core.choice.DecisionTree.Evidence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChanceModelTest {
    private static final int PRODUCTS = 24;

    private static Attribute random(int values, Random random) {
        return new Attribute(
                "a",
                random.ints(PRODUCTS, 0, values).mapToObj(Integer::toString).toList());
    }

    private static boolean keeps(Attribute attribute, int one, int other) {
        return attribute.values().get(one).equals(attribute.values().get(other));
    }

    /**
     * The pairs have a product's popularity times a factor for each given attribute that they keep. The model of chance holds exactly
     * there, so the share that keeps any other attribute is the expected one.
     */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void popularityAndTheGivenAttributesAreChance(int attributes) {
        Random random = new Random(attributes);
        List<Attribute> given =
                IntStream.range(0, attributes).mapToObj(at -> random(2, random)).toList();
        Attribute measured = random(3, random);
        // The products with the first value sell best, which alone makes many pairs keep that value.
        double[] popularity = measured.values().stream()
                .mapToDouble(value -> (value.equals("0") ? 5 : 1) * (1 + random.nextDouble()))
                .toArray();
        List<Pair> pairs = new ArrayList<>();
        double kept = 0;
        double total = 0;
        for (int one = 0; one < PRODUCTS; one++) {
            for (int other = 0; other < one; other++) {
                double weight = popularity[one] * popularity[other];
                for (Attribute attribute : given) {
                    weight *= keeps(attribute, one, other) ? 4 : 1;
                }
                pairs.add(new Pair(one, other, (float) weight, pairs.size()));
                kept += keeps(measured, one, other) ? weight : 0;
                total += weight;
            }
        }

        ChanceModel.Measure measure =
                new ChanceModel(new ChoicePairs(Evidence.SWITCHES, pairs), PRODUCTS, given).measure(measured);

        assertThat(measure.kept()).isCloseTo(kept / total, within(1e-6));
        assertThat(measure.byChance()).isCloseTo(kept / total, within(1e-3));
    }

    @Test
    void withoutAPreferenceZHasAStandardDeviationOfAboutOne() {
        Random random = new Random(1);
        double[] z = IntStream.range(0, 300)
                .mapToDouble(trial -> {
                    List<Pair> pairs = new ArrayList<>();
                    for (int customer = 0; customer < 200; customer++) {
                        int one = random.nextInt(PRODUCTS);
                        // Going back and forth between two products is no more evidence than one switch.
                        pairs.add(new Pair(
                                one,
                                (one + 1 + random.nextInt(PRODUCTS - 1)) % PRODUCTS,
                                1 + random.nextInt(10),
                                customer));
                    }
                    return new ChanceModel(new ChoicePairs(Evidence.SWITCHES, pairs), PRODUCTS, List.of())
                            .measure(random(2, random))
                            .z();
                })
                .toArray();

        assertThat(Math.sqrt(Arrays.stream(z).map(each -> each * each).average().orElseThrow()))
                .isBetween(0.85, 1.15);
    }
}
