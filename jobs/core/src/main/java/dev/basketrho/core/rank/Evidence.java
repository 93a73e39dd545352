package dev.basketrho.core.rank;

import dev.basketrho.core.catalog.Shelf;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import java.util.List;
import java.util.function.Consumer;

/** Compares products with the eligible ones, by behaviour, name and shelf. */
final class Evidence {
    final Profiles profiles;
    final Names names;
    final Shelves shelves;

    Evidence(Profiles profiles) {
        this(profiles, new Names(profiles.items()), new Shelves(profiles.items()));
    }

    private Evidence(Profiles profiles, Names names, Shelves shelves) {
        this.profiles = profiles;
        this.names = names;
        this.shelves = shelves;
    }

    /** The same, with one product's profile replaced. */
    Evidence with(Profile profile) {
        return new Evidence(profiles.with(profile), names, shelves);
    }

    int size() {
        return profiles.size();
    }

    /** The comparisons are valid only while they are visited. */
    void compare(int[] products, Cosines vectors, Consumer<Comparison> visitor) {
        vectors.forEach(
                products,
                (at, cosines) -> visitor.accept(
                        compare(products[at], profiles.get(products[at]).item(), cosines)));
    }

    Comparison compareRare(RankableProduct item) {
        return compare(Comparison.RARE, item, new float[size()]);
    }

    /** With no vectors at hand, behaviour is the cosine of the baskets that two products share beyond chance. */
    Comparison compareByOwnRow(int product) {
        Profile own = profiles.get(product);
        float[] behaviour = new float[size()];
        for (int at = 0; at < own.others().length; at++) {
            int other = own.others()[at];
            double both = (double) own.item().baskets()
                    * (double) profiles.get(other).item().baskets();
            behaviour[other] =
                    (float) (Math.max(0, own.shared()[at] - profiles.expected(product, other)) / Math.sqrt(both));
        }
        return compare(product, own.item(), behaviour);
    }

    private Comparison compare(int number, RankableProduct item, float[] behaviour) {
        List<String> words = Names.wordsOf(item);
        Shelf spot = Shelf.of(item.description());
        return new Comparison(number, item, words, spot, behaviour, names.cosines(words), shelves.closeness(spot));
    }
}
