package dev.basketrho.core.change;

import dev.basketrho.core.Internal;
import java.io.Serializable;

/**
 * How often a changed product met one companion before and lately.
 *
 * @param pull from -1 to 1: how far the companion is of the kind that was gained, and not of that which was lost
 */
@Internal
public record Meeting(String companion, int before, int after, double pull) implements Serializable {}
