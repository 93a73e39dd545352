package dev.basketrho.present.text;

import dev.basketrho.core.Internal;
import dev.basketrho.core.choice.DecisionTree;
import dev.basketrho.decide.finding.Blocking;
import dev.basketrho.result.RunSummary;

/** The words for the parts of a shelf's decision tree. */
@Internal
public final class ChoiceText {
    private ChoiceText() {}

    /** Names the attribute, as in "price tier". */
    public static String attribute(DecisionTree.Preference preference) {
        return Blocking.isByWords(preference)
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
        return "The data cannot tell, because "
                + (summary.isOfTotals()
                        ? "the sales are totals, which do not show what a shopper chose"
                        : tree.verdict().reason)
                + ".";
    }
}
