package dev.basketrho.stream.alert;

import dev.basketrho.core.Durations;
import dev.basketrho.core.change.Change;
import dev.basketrho.core.change.CompanionKind;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A change in words that a category manager can act on. */
record Wording(Change change, UnaryOperator<String> nameOf, UnaryOperator<String> shelfOf) {
    private static final int MOST_NAMED = 5;

    String message() {
        String product = nameOf.apply(change.product());
        String both = product + " and " + nameOf.apply(change.related());
        String headline =
                switch (change.kind()) {
                    case FORMED -> both + " are now bought together far more often.";
                    case DISSOLVED -> both + " are now bought together far less often.";
                    case TURNED_COMPLEMENT -> both + " used to stand in for each other, and are now bought together.";
                    case TURNED_SUBSTITUTE -> both + " used to be bought together, and now stand in for each other.";
                    case COMPANIONS_CHANGED ->
                        change.withItsShelf()
                                ? "The whole shelf " + shelfOf.apply(change.product())
                                        + " is now bought with different products, and most clearly " + product + "."
                                : product + " is now bought with different products.";
                };
        String whole = !change.meetings().isEmpty()
                ? "what it is bought with"
                : change.kind() == Change.Kind.COMPANIONS_CHANGED ? "its baskets" : "the baskets with " + product;
        return headline + " Share of " + whole + ", before and in the last " + Durations.inWords(change.recentMillis())
                + "." + moves("More often", true) + moves("Less often", false) + others();
    }

    private String moves(String lead, boolean gained) {
        List<String> moves = change.meetings().isEmpty()
                ? change.moved().stream()
                        .filter(share -> share.gained() == gained)
                        .map(share -> nameOf.apply(share.companion()) + fromTo(share.before(), share.after()))
                        .toList()
                : CompanionKind.of(change.meetings(), gained, shelfOf).stream()
                        .map(this::kind)
                        .toList();
        return moves.isEmpty() ? "" : " " + lead + ": " + String.join(". Also ", moves) + ".";
    }

    private String kind(CompanionKind kind) {
        String examples = names(kind.examples());
        return kind.shelf().isEmpty()
                ? "products like " + examples + "," + fromTo(kind.before(), kind.after())
                : kind.shelf() + fromTo(kind.before(), kind.after()) + ", such as " + examples;
    }

    private static String fromTo(double before, double after) {
        return String.format(Locale.ROOT, " from %.0f%% to %.0f%%", 100 * before, 100 * after);
    }

    private String others() {
        int unnamed = change.others().size() - MOST_NAMED;
        return change.others().isEmpty()
                ? ""
                : " The same goes for " + names(change.others()) + (unnamed > 0 ? "; and " + unnamed + " more." : ".");
    }

    /** Names have commas of their own. */
    private String names(List<String> ids) {
        return ids.stream().limit(MOST_NAMED).map(nameOf).collect(Collectors.joining("; "));
    }
}
