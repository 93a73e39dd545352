package dev.basketrho.core.change;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Says whether two findings have one cause, by how alike their products are and how alike their moves. */
final class Kinship {
    /** The least sum of those two likenesses. The moves must give half of it. */
    private static final double RELATED = 1.4;

    /** The same, for a product that has moved with its kind, or whose sales have moved with the other's. */
    private static final double RELATED_IN_SEASON = 0.4;

    private static final double TWINS = 0.85;
    private static final double SEASON = Math.log(1.2);

    /** A cause with so many products is a season's. */
    static final int BROAD = 5;

    private final float[] vectors;
    private final Sales sales;
    private final List<String> ids;
    private final Map<String, Integer> numbers = new HashMap<>();

    Kinship(Survey survey, Sales sales, List<String> ids) {
        vectors = survey.vectors();
        this.sales = sales;
        this.ids = ids;
        for (int number = 0; number < ids.size(); number++) {
            numbers.put(ids.get(number), number);
        }
    }

    int numberOf(String id) {
        return Objects.requireNonNull(numbers.get(id));
    }

    /** Of those that are still sold. */
    int[] numbersOf(Set<String> products) {
        return products.stream()
                .mapToInt(id -> numbers.getOrDefault(id, -1))
                .filter(number -> number >= 0)
                .toArray();
    }

    /** Whether a mover belongs in the alert of a product that has made some move. */
    boolean follows(Mover mover, int leader, double[] way, boolean leaderHasCrowd) {
        if (leaderHasCrowd || sharesSeason(mover, leader)) {
            return likenesses(mover, way, leader) >= RELATED_IN_SEASON;
        }
        return likenesses(mover, way, leader) >= RELATED
                && sales.likeness(mover.shift().change(), way) >= RELATED / 2;
    }

    /**
     * Whether it is a latecomer to a season, or stands on the other side and sees that season's products come or go. A product
     * that has moved alone joins no cause that is already told, as it would never be named.
     */
    boolean joins(Mover mover, boolean hasCrowd, Cause cause) {
        int[] products = numbersOf(cause.products());
        double[] way = centre(numbersOf(cause.gained()));
        Columns.addScaled(way, -1, centre(numbersOf(cause.lost())));
        double side = sales.likeness(centre(mover.product()), way);
        double mirrored = Math.abs(side)
                + Math.signum(side) * sales.likeness(mover.shift().change(), centre(products));
        boolean isBroad = hasCrowd && products.length >= BROAD;
        return ((isBroad || sharesSeason(mover, products)) && likenesses(mover, way, products) >= RELATED_IN_SEASON)
                || (isBroad && mirrored >= 2 * RELATED_IN_SEASON);
    }

    /** Whether a pair is one more of a kind: like a pair that is told, or between a season's products and their companions. */
    boolean isPartOf(Suspect pair, Cause cause) {
        return fits(pair.product(), pair.companion(), cause) || fits(pair.companion(), pair.product(), cause);
    }

    private boolean fits(int one, int other, Cause cause) {
        int[] products = numbersOf(cause.products());
        return cause.isPair()
                ? products.length == 2 && likeness(one, products[0]) >= TWINS && likeness(other, products[1]) >= TWINS
                : products.length >= BROAD
                        && likeness(one, products) >= RELATED_IN_SEASON
                        && (cause.gained().contains(ids.get(other))
                                || cause.lost().contains(ids.get(other)));
    }

    private double likenesses(Mover mover, double[] way, int... products) {
        return sales.likeness(mover.shift().change(), way) + Math.max(0, likeness(mover.product(), products));
    }

    private double likeness(int product, int... others) {
        return sales.likeness(centre(product), centre(others));
    }

    private static boolean sharesSeason(Mover mover, int... products) {
        double own = mover.drift().moveOf(mover.product());
        return Math.abs(own) > SEASON
                && Math.signum(own)
                                * Arrays.stream(products)
                                        .mapToDouble(mover.drift()::moveOf)
                                        .average()
                                        .orElse(0)
                        > SEASON;
    }

    /** The mean direction of some products' vectors. */
    private double[] centre(int... products) {
        float[] description = new float[Kinds.DIMENSIONS];
        KindShift.describe(vectors, products, 0, products.length, description);
        return Kinds.vectorOf(description, 0);
    }
}
