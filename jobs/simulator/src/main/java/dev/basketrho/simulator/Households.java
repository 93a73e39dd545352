package dev.basketrho.simulator;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;
import java.util.Random;

/**
 * Says who bought each basket, and in which store. On each shelf, a household has a favourite among the values that are chosen first
 * there. The baskets are filled without regard to households, so each goes to the one of several candidates whose favourites it
 * fits best.
 *
 * <p>A household's favourites and its home store follow from a hash of its number, so a large shop needs no more memory.
 */
final class Households {
    /** A store is named as often as its share of the visits requires. */
    private static final List<String> STORES = List.of("Centre", "Centre", "Centre", "North", "North", "Station");

    private static final double GUESTS = 0.3;
    private static final double AWAY_FROM_HOME = 0.15;
    private static final int MEAN_DAYS_BETWEEN_VISITS = 10;

    /** More candidates make the households more loyal. */
    private static final int CANDIDATES = 20;

    /** The customer is empty for a guest. */
    record Visit(String customer, String store) {}

    /** A product's first choice is number {@code value} among the {@code values} of the shelf that starts with product {@code shelf}. */
    private record Position(int shelf, int value, int values) {}

    private final Random random;
    private final long salt;
    private final int count;
    private final List<Position> positions;

    Households(Assortment assortment, int basketsPerDay, Random random) {
        this.random = random;
        salt = random.nextLong();
        count = (int) Math.max(1, Math.round(basketsPerDay * (1 - GUESTS) * MEAN_DAYS_BETWEEN_VISITS));
        positions = assortment.items().stream()
                .map(item -> positionOf(item, assortment.on(item.shelf())))
                .toList();
    }

    private static Position positionOf(Item item, List<Item> shelf) {
        List<String> values = shelf.stream().map(Item::firstChoice).distinct().toList();
        return new Position(shelf.get(0).number(), values.indexOf(item.firstChoice()), values.size());
    }

    Visit visitFor(List<Item> basket) {
        String anyStore = STORES.get(random.nextInt(STORES.size()));
        if (random.nextDouble() < GUESTS) {
            return new Visit("", anyStore);
        }
        int household = bestFit(basket);
        String home = STORES.get(trait(household, positions.size(), STORES.size()));
        return new Visit("H" + (household + 1), random.nextDouble() < AWAY_FROM_HOME ? anyStore : home);
    }

    private int bestFit(List<Item> basket) {
        int best = 0;
        int mostFavourites = -1;
        for (int tried = 0; tried < CANDIDATES && mostFavourites < basket.size(); tried++) {
            // The first households come twice as often as the average one, and the last hardly ever.
            int candidate = Math.min(random.nextInt(count), random.nextInt(count));
            int favourites = favouritesIn(basket, candidate);
            if (favourites > mostFavourites) {
                best = candidate;
                mostFavourites = favourites;
            }
        }
        return best;
    }

    private int favouritesIn(List<Item> basket, int household) {
        int favourites = 0;
        for (Item item : basket) {
            Position position = positions.get(item.number());
            if (trait(household, position.shelf, position.values) == position.value) {
                favourites++;
            }
        }
        return favourites;
    }

    /** Returns which of the options a household takes in a matter. A shelf is such a matter, and so is the home store. */
    private int trait(int household, int matter, int options) {
        return Math.floorMod(HashCommon.murmurHash3(salt + ((long) household << Integer.SIZE) + matter), options);
    }
}
