package dev.basketrho.core.price.fit;

import dev.basketrho.core.Internal;
import dev.basketrho.core.price.DemandModel;
import dev.basketrho.core.price.SalesPanel;
import java.util.Optional;
import java.util.function.Function;

/** Fits the demand model. */
@Internal
public final class DemandFitter {
    private DemandFitter() {}

    /** Returns nothing if no product has enough priced sales. */
    public static Optional<DemandModel> fit(SalesPanel panel, Function<String, Relations> relations) {
        return Optional.empty();
    }
}
