package dev.basketrho.decide.finding;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.result.ResultProduct;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A product, and a substitute for it that stands on another shelf. */
@Internal
public record DistantRivals(ResultProduct product, Recommendation entry, ResultProduct substitute) {
    private static final int FIRST = 3;

    /** Returns each pair once, with the best-sellers first. */
    static List<DistantRivals> in(Subjects shop) {
        Set<ProductPair> reported = new HashSet<>();
        return shop.result().offeredBySales().stream()
                .flatMap(product -> shop.substitutesOf(product).stream()
                        .limit(FIRST)
                        // Without a similar name, only clear avoidance gets a product of another shelf listed.
                        .filter(entry -> entry.isConfident() || !entry.basis().includes(Basis.NAME))
                        .map(entry ->
                                new DistantRivals(product, entry, shop.result().product(entry.id())))
                        .filter(pair -> product.shelf().isApartFrom(pair.substitute.shelf()))
                        .limit(1))
                .filter(pair -> shop.mayName(pair.product) && shop.mayName(pair.substitute))
                .filter(pair -> reported.add(ProductPair.of(pair.product.id(), pair.substitute.id())))
                .toList();
    }
}
