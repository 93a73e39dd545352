package dev.basketrho.decide.review;

import dev.basketrho.core.Internal;
import dev.basketrho.result.ShelfLink;
import dev.basketrho.result.ShelfName;
import dev.basketrho.result.ShelfStudy;
import java.util.List;

/** Says which shelves belong next to each other, from the links between them. */
@Internal
public final class RelatedShelves {
    /** Another shelf, and the link to it. */
    public record Related(ShelfName shelf, ShelfLink link) {}

    private final ShelfStudy study;

    RelatedShelves(ShelfStudy study) {
        this.study = study;
    }

    List<Related> of(ShelfName shelf) {
        return study.links().stream()
                .filter(link -> link.a().equals(shelf))
                .map(link -> new Related(link.b(), link))
                .toList();
    }

    List<ShelfName> inOrder() {
        return study.trees().keySet().stream().sorted().toList();
    }
}
