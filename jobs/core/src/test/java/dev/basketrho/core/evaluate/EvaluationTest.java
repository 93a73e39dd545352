package dev.basketrho.core.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.count.Numbering;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EvaluationTest {
    @Test
    void theLogLikelihoodRatioIsTheSumOverTheTable() {
        // Cells 10, 20, 30 and 940, against the margins' 1.2, 28.8, 38.8 and 931.2.
        double expected = 2
                * (10 * Math.log(10 / 1.2)
                        + 20 * Math.log(20 / 28.8)
                        + 30 * Math.log(30 / 38.8)
                        + 940 * Math.log(940 / 931.2));
        assertThat(PairScore.LOG_LIKELIHOOD.score(10, 30, 40, 1000)).isCloseTo(expected, within(1e-9));
        assertThat(PairScore.LOG_LIKELIHOOD.score(1, 300, 400, 1000)).isZero();
    }

    /** Forty fixed pairs, which the last fifth of the baskets either keeps or breaks up. */
    private static Map<String, Evaluation.Row> evaluate(int shiftLater) {
        Numbering numbering = new Numbering();
        List<CountedBasket> baskets = IntStream.range(0, 2000)
                .mapToObj(n -> CountedBasket.of(
                        numbering, n, 1, List.of("a" + n % 40, "b" + (n + (n < 1600 ? 0 : shiftLater)) % 40)))
                .toList();
        Map<String, String> labels = IntStream.range(0, 80)
                .boxed()
                .collect(Collectors.toMap(n -> "ab".charAt(n / 40) + "" + n % 40, n -> "pair" + n % 40));
        return Evaluation.of(baskets, 0.2, new Eligibility(1, 0), 20, List.of(labels)).rows().stream()
                .collect(Collectors.toMap(Evaluation.Row::method, row -> row));
    }

    @Test
    void theHitRateLearnsNothingFromTheFuture() {
        Map<String, Evaluation.Row> steady = evaluate(0);
        assertThat(steady.get("complements").hitRate()).isEqualTo(1);
        assertThat(steady.get("cosine").agreement().get(0)).isCloseTo(0.2, within(1e-12));
        assertThat(steady.get("cosine").coverage()).isEqualTo(1);
        assertThat(steady.get("best-sellers").coverage()).isEqualTo(6 / 80.0);
        assertThat(evaluate(1).get("complements").hitRate()).isZero();
    }

    @Test
    void easeAndTheTailAreScored() {
        Map<String, Evaluation.Row> steady = evaluate(0);

        assertThat(steady.get("EASE").hitRate()).isEqualTo(1);
        assertThat(steady.get("EASE").tailHitRate()).isEqualTo(1);
        assertThat(steady.get("best-sellers").hitRate()).isPositive();
        assertThat(steady.get("best-sellers").tailHitRate()).isZero();
    }

    @Test
    void theRankerDoesNotReadTheLabelFromTheId() {
        Random random = new Random(1);
        Numbering numbering = new Numbering();
        List<String> ids = IntStream.range(0, 100)
                .mapToObj(n -> "brand" + (char) ('f' + n / 10) + " kind" + (char) ('f' + n % 10))
                .toList();
        List<CountedBasket> baskets = IntStream.range(0, 3000)
                .mapToObj(n -> CountedBasket.of(
                        numbering,
                        n,
                        1,
                        random.ints(4, 0, 100).mapToObj(ids::get).toList()))
                .toList();
        Map<String, String> lastWords = ids.stream().collect(Collectors.toMap(id -> id, id -> id.substring(7)));

        Evaluation.Row similar = Evaluation.of(baskets, 0.2, new Eligibility(1, 0), 20, List.of(lastWords))
                .rows()
                .get(0);

        assertThat(similar.agreement().get(0)).isCloseTo(9 / 99.0, within(0.05));
    }
}
