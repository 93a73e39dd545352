package dev.basketrho.core.count;

import dev.basketrho.core.Internal;
import java.io.Serializable;

/** Which products enter rho: those in enough baskets, with enough units sold. */
@Internal
public record Eligibility(long minBaskets, long minUnitsMicros) implements Serializable {
    public boolean admits(long baskets, long unitsMicros) {
        return baskets > 0 && baskets >= minBaskets && unitsMicros >= minUnitsMicros;
    }
}
