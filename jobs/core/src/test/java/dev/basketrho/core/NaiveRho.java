package dev.basketrho.core;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The paper's formula written out over plain counts, sharing nothing with the code under test. */
public final class NaiveRho {
    private final Map<String, Long> baskets = new TreeMap<>();
    private final Map<String, Double> units = new HashMap<>();
    private final Map<Set<String>, Long> pairs = new HashMap<>();

    /** Adds a basket, given as each product's quantity; a weight of -1 takes it out. */
    public void add(Map<String, Integer> basket, long weight) {
        basket.forEach((product, quantity) -> {
            baskets.merge(product, weight, Long::sum);
            units.merge(product, (double) (weight * quantity), Double::sum);
            for (String other : basket.keySet()) {
                if (product.compareTo(other) < 0) {
                    pairs.merge(Set.of(product, other), weight, Long::sum);
                }
            }
        });
    }

    public long baskets(String product) {
        return baskets.getOrDefault(product, 0L);
    }

    /** The other products in a product's baskets, added up. */
    public long company(String product) {
        return baskets.keySet().stream()
                .filter(other -> !other.equals(product))
                .mapToLong(other -> both(product, other))
                .sum();
    }

    public long totalCompany() {
        return 2 * pairs.values().stream().mapToLong(count -> count).sum();
    }

    public double units(String product) {
        return units.getOrDefault(product, 0.0);
    }

    public long both(String product, String other) {
        return pairs.getOrDefault(Set.of(product, other), 0L);
    }

    public List<String> eligible(long minBaskets, double minUnits) {
        return baskets.keySet().stream()
                .filter(product -> baskets(product) >= Math.max(1, minBaskets) && units(product) >= minUnits)
                .toList();
    }

    /** For each product with a rho, its rho with each of the others. */
    public Map<String, Map<String, Double>> rho(long minBaskets, double minUnits) {
        List<String> eligible = eligible(minBaskets, minUnits);
        Map<String, Map<String, Double>> profiles = new TreeMap<>();
        for (String i : eligible) {
            Map<String, Double> profile = profile(i, eligible);
            if (eligible.size() >= 3 && !profile.isEmpty()) {
                profiles.put(i, profile);
            }
        }
        Map<String, Map<String, Double>> rho = new TreeMap<>();
        profiles.forEach((i, profile) -> profiles.forEach((j, other) -> {
            if (!i.equals(j)) {
                double sum = eligible.stream()
                        .filter(k -> !k.equals(i) && !k.equals(j))
                        .mapToDouble(k -> profile.get(k) * other.get(k))
                        .sum();
                rho.computeIfAbsent(i, row -> new TreeMap<>()).put(j, sum);
            }
        }));
        return rho;
    }

    /** (n_ik - mu_i) / sqrt(V_i) for each k other than i; empty if V_i is 0. */
    public Map<String, Double> profile(String i, List<String> eligible) {
        List<String> others = eligible.stream().filter(k -> !k.equals(i)).toList();
        double mean = others.stream().mapToDouble(k -> (double) both(i, k)).sum() / others.size();
        double variance = others.stream()
                .mapToDouble(k -> Math.pow((double) both(i, k) - mean, 2))
                .sum();
        Map<String, Double> profile = new TreeMap<>();
        if (variance > 0) {
            others.forEach(k -> profile.put(k, ((double) both(i, k) - mean) / Math.sqrt(variance)));
        }
        return profile;
    }
}
