package dev.basketrho.core.choice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Measures whether shoppers keep an attribute's value more often than chance explains, given some other attributes.
 *
 * <p>The pairs are divided into strata by which of the given attributes they keep. Within a stratum, chance is the model of
 * quasi-independence: the pair of i and j has the weight {@code a_i a_j}, where each product's popularity {@code a} is fitted to
 * the weight of its own pairs. So an attribute gets no credit for best-sellers that happen to share a value, nor for following one
 * of the given attributes, as a price tier follows the brand.
 *
 * <p>A stratum is a bit mask over the given attributes. A sum over a product's possible partners in a stratum follows, by inclusion
 * and exclusion, from sums over the products that share some values with it. That takes time in proportion to the products, and
 * not to their square.
 */
final class ChanceModel {
    private static final int FITTING_ROUNDS = 40;

    /**
     * What was measured for one attribute.
     *
     * @param z the excess of kept values, in standard errors. Each source counts as one observation, however many pairs it has
     */
    record Measure(double kept, double byChance, double z) {}

    private final List<ChoicePairs.Pair> pairs;
    private final int[] stratumOf;

    /** For each mask, a number for each product that is the same for products that agree in the mask's attributes. */
    private final List<int[]> cells = new ArrayList<>();

    /** By stratum and product. */
    private final double[][] popularity;

    /** By stratum and product, the popularity of all its possible partners. */
    private final double[][] ofPartners;

    ChanceModel(ChoicePairs observed, int products, List<Attribute> given) {
        pairs = observed.pairs();
        List<int[]> codes = given.stream().map(Attribute::codes).toList();
        cells.add(new int[products]);
        codes.forEach(each -> cells.addAll(refinedBy(each)));

        stratumOf = new int[pairs.size()];
        double[][] degrees = new double[cells.size()][products];
        for (int at = 0; at < stratumOf.length; at++) {
            ChoicePairs.Pair pair = pairs.get(at);
            for (int bit = 0; bit < codes.size(); bit++) {
                stratumOf[at] |= codes.get(bit)[pair.one()] == codes.get(bit)[pair.other()] ? 1 << bit : 0;
            }
            degrees[stratumOf[at]][pair.one()] += pair.weight();
            degrees[stratumOf[at]][pair.other()] += pair.weight();
        }
        popularity = new double[cells.size()][];
        Arrays.setAll(popularity, stratum -> fitPopularity(stratum, degrees[stratum]));
        ofPartners = new double[cells.size()][];
        Arrays.setAll(ofPartners, stratum -> sumOverPartners(stratum, popularity[stratum], cells));
    }

    /** Returns the cells of each mask, divided further by one more attribute. */
    private List<int[]> refinedBy(int[] codes) {
        List<int[]> refined = new ArrayList<>();
        for (int[] coarse : cells) {
            Map<Long, Integer> numbers = new HashMap<>();
            int[] fine = new int[codes.length];
            Arrays.setAll(
                    fine,
                    at -> numbers.computeIfAbsent(
                            (long) coarse[at] * codes.length + codes[at], first -> numbers.size()));
            refined.add(fine);
        }
        return refined;
    }

    /** This is iterative proportional fitting. The square root keeps it from oscillating, since both sides of a pair move at once. */
    private double[] fitPopularity(int stratum, double[] degrees) {
        double[] fitted = degrees.clone();
        for (int round = 0; round < FITTING_ROUNDS; round++) {
            double[] partners = sumOverPartners(stratum, fitted, cells);
            Arrays.setAll(
                    fitted,
                    at -> degrees[at] == 0 || partners[at] <= 0
                            ? fitted[at]
                            : Math.sqrt(fitted[at] * degrees[at] / partners[at]));
        }
        return fitted;
    }

    /** For each product, adds up the weights of the others that agree with it in exactly the stratum's attributes. */
    private static double[] sumOverPartners(int stratum, double[] weights, List<int[]> cells) {
        double[] sums = new double[weights.length];
        for (int mask = stratum; mask < cells.size(); mask = (mask + 1) | stratum) {
            int[] cellOf = cells.get(mask);
            double[] ofCell = new double[weights.length];
            for (int product = 0; product < weights.length; product++) {
                ofCell[cellOf[product]] += weights[product];
            }
            int sign = Integer.bitCount(mask ^ stratum) % 2 == 0 ? 1 : -1;
            for (int product = 0; product < weights.length; product++) {
                sums[product] += sign * (ofCell[cellOf[product]] - weights[product]);
            }
        }
        return sums;
    }

    Measure measure(Attribute attribute) {
        int[] codes = attribute.codes();
        double[][] chance = chanceOfKeeping(codes);
        double kept = 0;
        double[] weight = new double[cells.size()];
        double[] expected = new double[cells.size()];
        for (int at = 0; at < stratumOf.length; at++) {
            ChoicePairs.Pair pair = pairs.get(at);
            int stratum = stratumOf[at];
            kept += codes[pair.one()] == codes[pair.other()] ? pair.weight() : 0;
            weight[stratum] += pair.weight();
            expected[stratum] += pair.weight() * (chance[stratum][pair.one()] + chance[stratum][pair.other()]) / 2;
        }

        // A pair's influence on the excess includes what it adds to the popularity of its two products.
        double variance = 0;
        double ofSource = 0;
        for (int at = 0; at < stratumOf.length; at++) {
            ChoicePairs.Pair pair = pairs.get(at);
            int stratum = stratumOf[at];
            ofSource += pair.weight()
                    * ((codes[pair.one()] == codes[pair.other()] ? 1 : 0)
                            - chance[stratum][pair.one()]
                            - chance[stratum][pair.other()]
                            + expected[stratum] / weight[stratum]);
            if (at + 1 == stratumOf.length || pairs.get(at + 1).source() != pair.source()) {
                variance += ofSource * ofSource;
                ofSource = 0;
            }
        }
        double total = Arrays.stream(weight).sum();
        double byChance = Arrays.stream(expected).sum();
        // One further source of full influence keeps rounding errors from looking significant where nothing can vary.
        return new Measure(kept / total, byChance / total, (kept - byChance) / Math.sqrt(variance + 1));
    }

    /** Returns, by stratum and product, the probability that a partner who is drawn by popularity has the product's value. */
    private double[][] chanceOfKeeping(int[] codes) {
        List<int[]> refined = refinedBy(codes);
        double[][] chance = new double[cells.size()][];
        for (int stratum = 0; stratum < chance.length; stratum++) {
            double[] all = ofPartners[stratum];
            double[] alike = sumOverPartners(stratum, popularity[stratum], refined);
            Arrays.setAll(alike, at -> all[at] <= 0 ? 0 : Math.max(0, Math.min(1, alike[at] / all[at])));
            chance[stratum] = alike;
        }
        return chance;
    }
}
