package dev.basketrho.core.change;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.Set;
import java.util.TreeSet;

/**
 * A change that has been told, and is remembered so that its further effects are not.
 *
 * @param products those that changed; the two of a pair
 * @param lastEvident when the counts last showed it
 */
@Internal
public record Cause(boolean isPair, Set<String> products, Set<String> gained, Set<String> lost, long lastEvident)
        implements Serializable {
    Cause evidentAt(long time) {
        return new Cause(isPair, products, gained, lost, time);
    }

    Cause joinedBy(String product, long time) {
        Set<String> more = new TreeSet<>(products);
        more.add(product);
        return new Cause(isPair, more, gained, lost, time);
    }
}
