package dev.basketrho.core.choice;

import dev.basketrho.core.Internal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The consumer decision tree of one shelf, which says what shoppers choose first, and what they choose next. It is stored as JSON
 * under the names of these components, so a component may be added but never renamed.
 *
 * @param observations the number of customers who switched on the shelf, or else of the pairs of products that are bought alike
 * @param preferences what shoppers hold on to across the whole shelf, with the strongest first. The first one splits the root
 * @param root has all the shelf's products, and no branches unless the verdict is {@link Verdict#FOUND}
 */
@Internal
public record DecisionTree(
        Verdict verdict, Evidence evidence, int observations, List<Preference> preferences, Node root) {
    /** Whether the data shows what shoppers choose first, and otherwise why not. */
    public enum Verdict {
        FOUND(""),
        TOO_FEW_PRODUCTS("the shelf has too few products to compare"),
        TOO_LITTLE_DATA(
                "no preference stands out, and the receipts show too few switches between its products, or too few products that are bought alike, to rule one out"),
        NO_ATTRIBUTES("no attribute in the catalog and no word in the names divides its products into groups"),
        NO_PREFERENCE("no attribute is kept clearly more often than chance explains");

        /** Completes the words "The data cannot tell, because". */
        public final String reason;

        Verdict(String reason) {
            this.reason = reason;
        }

        public String title() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What the tree was learned from. */
    public enum Evidence {
        /** Customers who took another product of the shelf on their next visit. */
        SWITCHES,
        /** Pairs of products that are bought with the same other products. */
        BEHAVIOUR,
        NONE;

        public String title() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * An attribute that shoppers hold on to.
     *
     * @param attribute its column in the catalog, or {@code size}, {@code price_tier}, or {@code name} for words in the names
     * @param values its best-selling values, as examples
     * @param kept the share of the switches, or of the pairs, in which both products have the same value
     * @param byChance the same share if shoppers chose by the products' popularity and the other preferences alone
     */
    public record Preference(String attribute, List<String> values, double kept, double byChance) {
        /** The attribute whose values are words in the products' names. */
        static final String WORDS = "name";

        /** Whether its values are words in the products' names. A method named "is…" would be stored as a field of the JSON. */
        public boolean consistsOfWords() {
            return attribute.equals(WORDS);
        }

        /** Returns how much of the way from chance to always keeping the value shoppers go, from 0 to 1. It is Cohen's kappa. */
        public double strength() {
            return strength(kept, byChance);
        }

        static double strength(double kept, double byChance) {
            return (kept - byChance) / (1 - byChance);
        }
    }

    /**
     * The products that have one value of their parent's attribute.
     *
     * @param value is empty for the root, and for the products that have no value or none of the words
     * @param split is null for a leaf
     * @param branches the best-selling first, or the cheapest of price tiers. The one without a value is last
     * @param products the ids of a leaf's products, in an order that suits a shelf. Another node has none of its own
     */
    public record Node(String value, @Nullable Preference split, List<Node> branches, List<String> products) {
        public static Node leaf(String value, List<String> products) {
            return new Node(value, null, List.of(), products);
        }

        /** Returns the products of all the leaves below this node, in their order. */
        public Stream<String> allProducts() {
            return Stream.concat(products.stream(), branches.stream().flatMap(Node::allProducts));
        }
    }
}
