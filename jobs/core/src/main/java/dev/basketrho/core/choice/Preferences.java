package dev.basketrho.core.choice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.special.Erf;

/**
 * Selects the attributes that shoppers hold on to among some products. It adds the attribute with the clearest effect given those
 * that it has, until none is clear. Then it measures each one given all the others, and drops those that the others explain.
 */
final class Preferences {
    private static final int MOST_SELECTED = 4;

    /** The probability with which a test finds a preference that does not exist. */
    private static final double FALSE_FINDINGS = 0.01;

    /** The columns, the words and the price are searched separately, so even a search of one candidate is one of several. */
    private static final int FEWEST_CANDIDATES = 8;

    /** Many customers can make a smaller effect significant, but it is no reason to arrange a shelf. */
    private static final double LEAST_STRENGTH = 0.05;

    /** An attribute must also affect this share of all the pairs, or a few unusual products would decide the tree. */
    private static final double LEAST_EXCESS = 0.02;

    /** An attribute with what was measured for it. */
    record Held(Attribute attribute, ChanceModel.Measure measure) {
        double strength() {
            return DecisionTree.Preference.strength(measure.kept(), measure.byChance());
        }

        boolean isWidespread() {
            return measure.kept() - measure.byChance() >= LEAST_EXCESS;
        }
    }

    private final ChoicePairs pairs;
    private final int products;
    private final List<Attribute> selected = new ArrayList<>();

    Preferences(ChoicePairs pairs, int products) {
        this.pairs = pairs;
        this.products = products;
    }

    /** Selects from these candidates. Those of an earlier call have priority, where both say the same. */
    void consider(List<Attribute> candidates) {
        while (selected.size() < MOST_SELECTED) {
            Optional<Held> clearest = clearAmong(
                            candidates.stream()
                                    .filter(each -> each.divides() && !selected.contains(each))
                                    .toList(),
                            selected)
                    .filter(Held::isWidespread)
                    .max(Comparator.comparingDouble(held -> held.measure.z()));
            if (clearest.isEmpty()) {
                return;
            }
            selected.add(clearest.get().attribute);
        }
    }

    /** Returns the candidates that are clearly kept when each is taken alone, with the strongest first. */
    List<Attribute> eachKept(List<Attribute> candidates) {
        return strongestFirst(clearAmong(candidates, List.of())).stream()
                .map(Held::attribute)
                .toList();
    }

    /** Returns the selected attributes that the others do not explain, with the strongest first. */
    List<Held> strongestFirst() {
        List<Attribute> left = new ArrayList<>(selected);
        while (true) {
            List<Held> all = left.stream()
                    .map(each -> new Held(
                            each,
                            given(left.stream()
                                            .filter(other -> !other.equals(each))
                                            .toList())
                                    .measure(each)))
                    .toList();
            Optional<Held> weakest = all.stream()
                    .filter(held -> !isClear(held, 1) || !held.isWidespread())
                    .min(Comparator.comparingDouble(held -> held.measure.z()));
            if (weakest.isEmpty()) {
                return strongestFirst(all.stream());
            }
            left.remove(weakest.get().attribute);
        }
    }

    private static List<Held> strongestFirst(Stream<Held> held) {
        return held.sorted(Comparator.comparingDouble(each -> -each.strength())).toList();
    }

    private Stream<Held> clearAmong(List<Attribute> candidates, List<Attribute> others) {
        if (candidates.isEmpty()) {
            return Stream.empty();
        }
        ChanceModel chance = given(others);
        return candidates.stream()
                .map(each -> new Held(each, chance.measure(each)))
                .filter(held -> isClear(held, Math.max(FEWEST_CANDIDATES, candidates.size())));
    }

    private ChanceModel given(List<Attribute> others) {
        return new ChanceModel(pairs, products, others);
    }

    /** The test is one-sided, with Bonferroni's correction for the number of candidates. */
    private static boolean isClear(Held held, int candidates) {
        return held.strength() >= LEAST_STRENGTH
                && Erf.erfc(held.measure.z() / Math.sqrt(2)) / 2 <= FALSE_FINDINGS / candidates;
    }
}
