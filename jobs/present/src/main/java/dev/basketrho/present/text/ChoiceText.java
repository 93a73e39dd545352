package dev.basketrho.present.text;

import dev.basketrho.core.Internal;
import dev.basketrho.core.choice.DecisionTree;
import dev.basketrho.result.RunSummary;
import java.util.ArrayList;
import java.util.List;

/** The words for the parts of a shelf's decision tree. */
@Internal
public final class ChoiceText {
    private static final double SLIGHT_STRENGTH = 0.15;

    /** Two strengths that differ by no more than this may change places as more receipts arrive. */
    private static final double CLOSE_STRENGTHS = 0.05;

    private static final String NO_CUSTOMERS = "the counted receipts name no customers";

    private ChoiceText() {}

    /** Whether the preference is too weak to be a reason for rebuilding a shelf. */
    public static boolean isSlight(DecisionTree.Preference preference) {
        return preference.strength() < SLIGHT_STRENGTH;
    }

    /** Returns a sentence for each reason not to rely on what the tree puts first. */
    public static List<String> cautions(DecisionTree tree) {
        List<DecisionTree.Preference> held = tree.preferences();
        List<String> cautions = new ArrayList<>();
        if (!held.isEmpty() && isSlight(held.get(0))) {
            cautions.add("A strength of " + NumberText.decimal(held.get(0).strength())
                    + " is only a slight lean, and no reason to rebuild the shelf.");
        }
        if (held.size() > 1 && held.get(0).strength() - held.get(1).strength() <= CLOSE_STRENGTHS) {
            cautions.add("The first two attributes are almost equally strong ("
                    + NumberText.decimal(held.get(0).strength()) + " and "
                    + NumberText.decimal(held.get(1).strength()) + "), so their order may change from week to week.");
        }
        return cautions;
    }

    /** Says why a tree does not rest on switches, in a clause without a capital or a full stop. */
    public static String whyNoSwitches(RunSummary summary) {
        return hasCustomers(summary) ? "the receipts show too few customers' switches" : NO_CUSTOMERS;
    }

    private static boolean hasCustomers(RunSummary summary) {
        return summary.count("/customers/customers") > 0;
    }

    /** Names the attribute, as in "price tier". */
    public static String attribute(DecisionTree.Preference preference) {
        return preference.consistsOfWords()
                ? "word in the name"
                : preference.attribute().replace('_', ' ');
    }

    /** Says what the tree rests on, as in "400 customers who switched between the shelf's products". */
    public static String basis(DecisionTree tree) {
        return tree.evidence() == DecisionTree.Evidence.SWITCHES
                ? NumberText.count(tree.observations(), "customer") + " who switched between the shelf's products"
                : NumberText.count(tree.observations(), "pair")
                        + " of products that are bought with the same other products";
    }

    /** Returns the sentence that says why the data cannot tell. It is empty if the tree shows what shoppers choose first. */
    public static String whyNoTree(DecisionTree tree, RunSummary summary) {
        if (tree.verdict() == DecisionTree.Verdict.FOUND) {
            return "";
        }
        return "The data cannot tell, because " + reason(tree.verdict(), summary) + ".";
    }

    private static String reason(DecisionTree.Verdict verdict, RunSummary summary) {
        if (summary.isOfTotals()) {
            return "the sales are totals, which do not show what a shopper chose";
        }
        return verdict == DecisionTree.Verdict.TOO_LITTLE_DATA && !hasCustomers(summary)
                ? NO_CUSTOMERS
                        + ", and too few of the shelf's products are bought alike to show a preference or to rule one out"
                : verdict.reason;
    }
}
