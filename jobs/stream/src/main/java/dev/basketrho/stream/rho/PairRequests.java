package dev.basketrho.stream.rho;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Replacements;
import dev.basketrho.core.change.NamedPair;
import dev.basketrho.core.change.ThresholdRule;
import dev.basketrho.core.count.EligibleProducts;
import dev.basketrho.core.count.ProductPair;
import dev.basketrho.input.text.Excerpt;
import java.io.Serializable;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The pairs whose rho the user's options ask for: those of {@code --alert-rule}, and those of {@code --watch}. */
@Internal
public record PairRequests(List<ThresholdRule> rules, List<NamedPair> watched) implements Serializable {
    private static final int MAX_QUOTED = 5;

    List<ProductPair> pairs() {
        return Stream.concat(rules.stream().map(ThresholdRule::pair), watched.stream())
                .map(NamedPair::toKey)
                .toList();
    }

    /** Returns a warning about the products that can have no rho, or an empty text if there are none. */
    String warning(EligibleProducts products, Replacements replacements) {
        Predicate<String> isSold =
                id -> products.totalsOf(replacements.currentId(id)).baskets() > 0;
        Predicate<String> isEligible = id -> products.admits(products.totalsOf(replacements.currentId(id)));
        String unknown = quote(isSold.negate());
        String rare = quote(isSold.and(isEligible.negate()));
        return unknown.isEmpty() && rare.isEmpty()
                ? ""
                : "some pairs in --alert-rule or --watch have no rho so far, so they raise no alert and get no updates."
                        + (unknown.isEmpty()
                                ? ""
                                : " No counted basket has the id " + unknown
                                        + ". Give the ids as the receipts have them.")
                        + (rare.isEmpty()
                                ? ""
                                : " Too few baskets have " + rare
                                        + ". Wait for more sales, or lower --min-baskets or --min-units.");
    }

    private String quote(Predicate<String> wanted) {
        List<String> ids = pairs().stream()
                .flatMap(pair -> Stream.of(pair.a(), pair.b()))
                .distinct()
                .filter(wanted)
                .map(Excerpt::of)
                .toList();
        return Excerpt.list(ids, MAX_QUOTED);
    }
}
