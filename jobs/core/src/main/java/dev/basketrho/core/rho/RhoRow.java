package dev.basketrho.core.rho;

import dev.basketrho.core.Internal;

/** Some of the rhos between one product and others, with the products given by number. */
@SuppressWarnings("ArrayRecordComponent") // A row is never compared.
@Internal
public record RhoRow(int product, int[] others, double[] rhos) {}
