package dev.basketrho.core.rho;

import java.util.List;

/** Some of a product's neighbours, in no particular order. */
public record Neighbours(String product, List<Neighbour> list) {}
