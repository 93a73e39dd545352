package dev.basketrho.core.count;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** A numbering hashes no id while it only translates one other. It must still know those ids afterwards. */
class NumberingTest {
    private final Numbering numbering = new Numbering();

    private static Numbering of(String... ids) {
        Numbering other = new Numbering();
        List.of(ids).forEach(other::numberOf);
        return other;
    }

    @Test
    void aTranslatedIdKeepsItsNumberWhenItIsGivenAsText() {
        Numbering other = of("a", "b");
        numbering.numberOf(other, 1);
        numbering.numberOf(other, 0);

        assertThat(numbering.numberOf("a")).isEqualTo(1);
        assertThat(numbering.ids()).containsExactly("b", "a");
    }

    @Test
    void aTranslatedIdKeepsItsNumberWhenItComesFromASecondNumbering() {
        numbering.numberOf(of("a", "b"), 1);

        assertThat(numbering.numberOf(of("b", "c"), 0)).isZero();
        assertThat(numbering.ids()).containsExactly("b");
    }
}
