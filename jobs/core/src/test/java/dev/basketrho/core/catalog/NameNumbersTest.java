package dev.basketrho.core.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NameNumbersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Cola 1,5 l         | Cola 500ml        | 3
            Cola 6 x 330 ml    | Cola 0.33L        | 6
            Flour 2kg          | Flour 500 g       | 4
            Juice 64 fl oz     | Juice 16 oz       | 4
            Drive 2TB          | Drive 500 GB      | 4
            Monitor 30"        | Monitor 20 inch   | 1.5
            Eggs 12 ct         | Eggs 6-pack       | 2
            Pack 10,000 mAh    | Pack 5000mAh      | 2
            Flour 1.000 g      | Flour 0,250 kg    | 4
            Milk 1/2 gal       | Milk 1 1/2 gal    | 3
            Water ½ l          | Water 1l          | 2
            Salt .5 oz         | Salt 2 oz         | 4
            Cable 2m           | Flour 500 g       | 1
            Tea 20 large bags  | Tea 80 large bags | 1
            Sample 0 ml        | Soap 250 ml       | 1
            """)
    void sizesCompareAcrossUnits(String one, String other, double ratio) {
        assertThat(Math.exp(NameNumbers.of(one).sizeGapTo(NameNumbers.of(other))))
                .isCloseTo(ratio, within(1e-9));
    }

    @Test
    void theOtherNumbersAreCodes() {
        assertThat(NameNumbers.of("Memory 8GB DDR4 2400MHz for Phone 7").codes())
                .containsExactlyInAnyOrder("2400mhz", "7", "ddr4");
    }

    @Test
    void anAttributeGivesOnlyTheSizesThatTheNameLacks() {
        NameNumbers numbers = NameNumbers.of("Drive 2 TB", List.of("black", "500 gb", "250 g", "usb3"));

        assertThat(numbers.sizes()).isEqualTo(Map.of("storage", StrictMath.log(2000), "contents", StrictMath.log(250)));
        assertThat(numbers.codes()).isEmpty();
    }
}
