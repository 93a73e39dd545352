package dev.basketrho.core.rank;

import dev.basketrho.core.Internal;
import dev.basketrho.core.rank.cooccurrence.RankableProduct;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;

/** What one task has worked out in a step of the {@link Ranker}. Every task of the next step needs all of them. */
@Internal
public final class PartialRanking implements Serializable {
    private static final long serialVersionUID = 1L;

    final long totalCoPurchases;
    final List<Profile> profiles;
    final List<RankableProduct> rare;
    final List<Spectrum.Strip> strips;
    final List<Complements.Scored> complements;

    PartialRanking(
            long totalCoPurchases,
            List<Profile> profiles,
            List<RankableProduct> rare,
            List<Spectrum.Strip> strips,
            List<Complements.Scored> complements) {
        this.totalCoPurchases = totalCoPurchases;
        this.profiles = profiles;
        this.rare = rare;
        this.strips = strips;
        this.complements = complements;
    }

    static <T> List<T> join(List<PartialRanking> parts, Function<PartialRanking, List<T>> piece) {
        return parts.stream().flatMap(part -> piece.apply(part).stream()).toList();
    }
}
