package dev.basketrho.core.rho;

/** Some of the rhos between one product and others, with the products given by number. */
@SuppressWarnings("ArrayRecordComponent") // A row is never compared.
public record RhoRow(int product, int[] others, double[] rhos) {}
