package dev.basketrho.core.change;

import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.CustomerKey;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.PackedBaskets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntBinaryOperator;

/**
 * A shop of 20 missions, each with three shelves of three products, in which something happens on day 35. Product {@code p}
 * is on shelf {@code p / 3} of mission {@code p / 9}.
 */
public final class MissionShop {
    public static final long DAY = 86_400_000;
    public static final int CHANGE = 35;
    public static final Habit UNCHANGED = (basket, day, random) -> {};

    /** Each gift trades places with a toy. */
    public static final Habit GIFTS_FOR_TOYS = (basket, day, random) -> {
        List<Integer> traded = basket.stream()
                .filter(product -> day >= CHANGE && product % 3 == 0)
                .toList();
        traded.forEach(basket::remove);
        traded.forEach(product -> basket.add((product + 90) % 180));
    };

    /** Edits a basket. */
    public interface Habit {
        void apply(Set<Integer> basket, int day, Random random);

        default Habit and(Habit next) {
            return (basket, day, random) -> {
                apply(basket, day, random);
                next.apply(basket, day, random);
            };
        }
    }

    /** One receipt. */
    public record Basket(long time, List<String> ids, String customer) {
        public Basket(long time, List<String> ids) {
            this(time, ids, "");
        }

        Basket boughtBy(String buyer) {
            return new Basket(time, ids, buyer);
        }

        CountedBasket counted(Numbering numbering) {
            CountedBasket lines = CountedBasket.of(numbering, time, 1, ids);
            return new CountedBasket(
                    numbering,
                    time,
                    1,
                    lines.products(),
                    lines.quantitiesMicros(),
                    lines.pricesMicros(),
                    "",
                    new CustomerKey(new byte[] {1}).textOf(customer));
        }
    }

    private MissionShop() {}

    /** A third of the products of ten missions, so they are not alike. The same third of the other ten are toys. */
    public static String shelfOf(String id) {
        int product = Integer.parseInt(id.substring(1));
        return product % 3 > 0 ? "" : product < 90 ? "Gifts" : "Toys";
    }

    /** From a day on, a product leaves its own baskets and takes half the place of another. */
    public static Habit move(int product, int inPlaceOf, int fromDay) {
        return (basket, day, random) -> {
            if (day >= fromDay && !basket.remove(product) && basket.contains(inPlaceOf) && random.nextBoolean()) {
                basket.remove(inPlaceOf);
                basket.add(product);
            }
        };
    }

    /** The traffic gives the baskets of a day and a mission. */
    public static List<List<Basket>> days(int days, Habit habit, IntBinaryOperator traffic) {
        Random random = new Random(1);
        List<List<Basket>> all = new ArrayList<>();
        for (int day = 0; day < days; day++) {
            List<Basket> baskets = new ArrayList<>();
            for (int mission = 0; mission < 20; mission++) {
                for (int n = traffic.applyAsInt(day, mission); n > 0; n--) {
                    Set<Integer> basket = new TreeSet<>();
                    for (int shelf = 3 * mission; shelf < 3 * mission + 3; shelf++) {
                        basket.add(random.nextDouble() < 0.7 ? 3 * shelf + random.nextInt(3) : random.nextInt(180));
                    }
                    habit.apply(basket, day, random);
                    baskets.add(new Basket(
                            day * DAY + random.nextLong(DAY),
                            basket.stream().map(product -> "p" + product).toList()));
                }
            }
            all.add(baskets);
        }
        return all;
    }

    public static PackedBaskets pack(List<Basket> baskets) {
        PackedBaskets.Builder packed = new PackedBaskets.Builder();
        Numbering numbering = new Numbering();
        baskets.stream()
                .filter(basket -> !basket.ids.isEmpty())
                .forEach(basket -> packed.addWithCustomer(basket.counted(numbering)));
        return packed.build();
    }
}
