package dev.basketrho.present.finding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.feed.Transfers;
import dev.basketrho.core.price.Effect;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** The lists of these shops are drawn at random, so they disagree far more often than a ranker's. The findings still must not. */
class ConsistencyTest {
    private static final int SHOPS = 60;
    private static final int PRODUCTS = 45;

    private final Random random = new Random(1);

    @Test
    void noFindingContradictsACardAShelfsPageOrAnotherFinding() throws IOException {
        Set<String> kinds = new TreeSet<>();
        for (int shop = 0; shop < SHOPS; shop++) {
            Contradictions contradictions = new Contradictions(randomShop().review());
            assertThat(contradictions.found).as("shop %d", shop).isEmpty();
            kinds.addAll(contradictions.kinds);
        }

        assertThat(kinds)
                .contains("wrong-shelf", "slow-sellers", "no-substitute", "bundles", "promotions")
                .contains("other-shelf-substitutes", "raise_price", "discount", "stop_discount", "cut_range")
                .contains("sell_as_set", "place_together", "move_product");
    }

    private ShopBuilder randomShop() {
        ShopBuilder shop = new ShopBuilder();
        for (int at = 0; at < PRODUCTS; at++) {
            String name = "item" + (char) ('a' + at / 26) + (char) ('a' + at % 26);
            ShopBuilder.Item item = shop.add(name, "Shelf " + at % 3, 20 + (int) Math.pow(1500, random.nextDouble()));
            double elasticity = -1 - 4 * random.nextDouble();
            double price = Math.pow(10, random.nextDouble());
            item.sells(item.baskets / 10.0, price, new Effect(elasticity, elasticity - 0.1, elasticity + 0.1));
            item.meanPrice = price * (1 - 0.2 * random.nextDouble());
            item.cost = price * (0.2 + 0.6 * random.nextDouble());
            item.cuts = random.nextInt(10);
        }
        shop.items.forEach(item -> relate(item, shop));
        return shop;
    }

    /** Draws each list from the same few products, so that the lists overlap. */
    private void relate(ShopBuilder.Item item, ShopBuilder shop) {
        List<ShopBuilder.Item> others = new ArrayList<>(shop.items);
        others.remove(item);
        List<ShopBuilder.Item> near = some(others, 7);
        some(near, random.nextInt(4)).forEach(other -> item.isReplacedBy(other, random.nextInt(4) > 0));
        some(near, 1).forEach(other -> item.isBoughtWith(other, random.nextInt(Math.min(item.baskets, other.baskets))));
        some(near, 2).forEach(other -> item.rivals.put(other.id, new Effect(0.3, 0.1, 0.5)));
        item.transfers = new Transfers(
                some(near, 5).stream()
                        .map(other -> new Transfers.Destination(other.id, 0.2))
                        .toList(),
                random.nextDouble());
        some(near, 2).forEach(other -> item.similar.add(new Recommendation(other.id, 1, Basis.BEHAVIOUR, 0, false)));
        if (random.nextInt(8) == 0) {
            others.stream()
                    .filter(other -> other.shelf.equals(near.get(0).shelf))
                    .forEach(other -> item.alike.add(
                            new Recommendation(other.id, 1.5, Basis.BEHAVIOUR.with(Basis.NAME), 0, false)));
        }
    }

    private List<ShopBuilder.Item> some(List<ShopBuilder.Item> items, int number) {
        List<ShopBuilder.Item> shuffled = new ArrayList<>(items);
        Collections.shuffle(shuffled, random);
        return shuffled.subList(0, number);
    }
}
