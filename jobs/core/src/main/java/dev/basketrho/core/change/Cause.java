package dev.basketrho.core.change;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Replacements;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A change that has been reported. It is remembered so that its further effects raise no second alert.
 *
 * @param products the products that changed, or the two of a pair
 * @param gained the companions that the products gained, as {@code lost} has those that they lost
 * @param lastEvident the time of the last check at which the baskets showed the change
 */
@Internal
public record Cause(boolean isPair, Set<String> products, Set<String> gained, Set<String> lost, long lastEvident)
        implements Serializable {
    /** Returns this cause as seen again at a time, with any further products that it now covers. */
    public Cause seenAt(long time, String... moreProducts) {
        Set<String> all = new TreeSet<>(products);
        all.addAll(List.of(moreProducts));
        return new Cause(isPair, all, gained, lost, time);
    }

    /** Returns this cause with its products under their current ids. */
    public Cause under(Replacements replacements) {
        UnaryOperator<Set<String>> translate =
                ids -> ids.stream().map(replacements::currentId).collect(Collectors.toCollection(TreeSet::new));
        return new Cause(
                isPair, translate.apply(products), translate.apply(gained), translate.apply(lost), lastEvident);
    }
}
