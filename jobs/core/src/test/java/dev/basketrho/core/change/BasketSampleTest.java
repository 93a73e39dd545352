package dev.basketrho.core.change;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.CustomerCode;
import dev.basketrho.core.count.CustomerKey;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.PackedBaskets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BasketSampleTest {
    /** Returns the customers in the sample's order, where 50 have bought the same at the same time, and one basket was taken back. */
    private static List<String> customersWith(byte salt, String takenBack) {
        CustomerKey keys = new CustomerKey(new byte[] {salt});
        Map<Integer, String> byCode = new HashMap<>();
        PackedBaskets.Builder packed = new PackedBaskets.Builder();
        CountedBasket basket = CountedBasket.of(new Numbering(), 5, 1, List.of("milk"));
        for (int customer = 0; customer < 50; customer++) {
            long key = CustomerKey.parse(keys.textOf("c" + customer));
            byCode.put(CustomerCode.of(key), "c" + customer);
            packed.add(basket, key);
        }
        packed.add(basket.takenBack(), CustomerKey.parse(keys.textOf(takenBack)));
        return Arrays.stream(new BasketSample(List.of(packed.build()), 0, 10).customers)
                .mapToObj(code -> byCode.getOrDefault(code, "unknown"))
                .toList();
    }

    @Test
    void equalBasketsAreInTheSameOrderWhateverTheSalt() {
        assertThat(customersWith((byte) 1, "c7")).isEqualTo(customersWith((byte) 2, "c7"));
    }

    @Test
    void aCancellationRemovesTheBasketOfItsOwnCustomer() {
        assertThat(customersWith((byte) 1, "c7")).hasSize(49).doesNotContain("c7");
        assertThat(customersWith((byte) 1, "c8")).hasSize(49).doesNotContain("c8");
    }
}
