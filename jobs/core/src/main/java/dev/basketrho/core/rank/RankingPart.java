package dev.basketrho.core.rank;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;

/** What one task has worked out in a step of the {@link Ranker}. Every task of the next step needs all of them. */
@Internal
public final class RankingPart implements Serializable {
    private static final long serialVersionUID = 1L;

    final long totalCompany;
    final List<Profile> profiles;
    final List<Item> rare;
    final List<Spectrum.Strip> strips;
    final List<Complements.Scored> complements;

    RankingPart(
            long totalCompany,
            List<Profile> profiles,
            List<Item> rare,
            List<Spectrum.Strip> strips,
            List<Complements.Scored> complements) {
        this.totalCompany = totalCompany;
        this.profiles = profiles;
        this.rare = rare;
        this.strips = strips;
        this.complements = complements;
    }

    static <T> List<T> join(List<RankingPart> parts, Function<RankingPart, List<T>> piece) {
        return parts.stream().flatMap(part -> piece.apply(part).stream()).toList();
    }
}
