package dev.basketrho.simulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Prices from day to day, and how they move each product's chance of being taken. */
final class Demand {
    private static final double RIVAL_ELASTICITY = 0.25;
    private static final double PARTNER_ELASTICITY = -0.4;
    private static final double PROMOTED_FRACTION = 0.18;

    /** The percentage by which a product's sales move when the price of {@code priceOf} moves by one percent. */
    record Elasticity(Item product, Item priceOf, double value) {}

    private final List<Item> items;
    private final List<Elasticity> elasticities = new ArrayList<>();
    private final int[] cents;
    private final double[] lift;

    Demand(Assortment assortment) {
        items = assortment.items();
        cents = items.stream().mapToInt(Item::listCents).toArray();
        lift = new double[items.size()];
        for (Item item : items) {
            List<Item> shelf = assortment.on(item.shelf());
            shelf.forEach(other -> elasticities.add(
                    new Elasticity(item, other, other.equals(item) ? item.ownElasticity() : RIVAL_ELASTICITY)));
            Item partner =
                    assortment.on(assortment.visitedWith(item.shelf()).get(0)).get(shelf.indexOf(item));
            elasticities.add(new Elasticity(item, partner, PARTNER_ELASTICITY));
        }
    }

    /** A promotion takes 10 to 30 percent off for a week. Products start their weeks on different days. */
    void startDay(int day, Random random) {
        for (Item item : items) {
            if ((day + item.number()) % 7 == 0) {
                int percentOff = random.nextDouble() < PROMOTED_FRACTION ? 10 * random.nextInt(1, 4) : 0;
                cents[item.number()] = item.listCents() * (100 - percentOff) / 100;
            }
        }
        Arrays.fill(lift, 1);
        for (Elasticity elasticity : elasticities) {
            double relativePrice = (double) cents(elasticity.priceOf) / elasticity.priceOf.listCents();
            lift[elasticity.product.number()] *= StrictMath.pow(relativePrice, elasticity.value);
        }
    }

    int cents(Item item) {
        return cents[item.number()];
    }

    /** Today's demand as a multiple of that at list prices. */
    double lift(Item item) {
        return lift[item.number()];
    }

    List<Elasticity> elasticities() {
        return elasticities;
    }
}
