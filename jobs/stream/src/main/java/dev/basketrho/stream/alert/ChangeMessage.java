package dev.basketrho.stream.alert;

import dev.basketrho.core.Durations;
import dev.basketrho.core.change.Change;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Writes a change as a few sentences that a category manager can act on. */
record ChangeMessage(Change change, UnaryOperator<String> nameOf) {
    private static final int MAX_NAMED = 5;

    String text() {
        String product = nameOf.apply(change.product());
        String both = product + " and " + nameOf.apply(change.related());
        String headline =
                switch (change.kind()) {
                    case FORMED -> both + " are now bought together far more often.";
                    case DISSOLVED -> both + " are now bought together far less often.";
                    case TURNED_COMPLEMENT -> both + " used to stand in for each other, and are now bought together.";
                    case TURNED_SUBSTITUTE -> both + " used to be bought together, and now stand in for each other.";
                    case COMPANIONS_CHANGED ->
                        change.shelf().isEmpty()
                                ? product + " is now bought with different products."
                                : "The whole shelf " + change.shelf()
                                        + " is now bought with different products, and most clearly " + product + ".";
                };
        String whole = !change.groups().isEmpty()
                ? "what it is bought with"
                : change.kind() == Change.Kind.COMPANIONS_CHANGED ? "its baskets" : "the baskets with " + product;
        return headline + " Share of " + whole + ", before and in the last " + Durations.inWords(change.recentMillis())
                + "." + moves("More often", true) + moves("Less often", false) + others();
    }

    private String moves(String heading, boolean gained) {
        List<String> moves = change.groups().isEmpty()
                ? change.moved().stream()
                        .filter(share -> share.gained() == gained)
                        .map(share -> nameOf.apply(share.companion()) + fromTo(share.before(), share.after()))
                        .toList()
                : change.groups().stream()
                        .filter(group -> group.gained() == gained)
                        .map(this::describe)
                        .toList();
        return moves.isEmpty() ? "" : " " + heading + ": " + String.join(". Also ", moves) + ".";
    }

    private String describe(Change.Group group) {
        String examples = names(group.examples());
        return group.shelf().isEmpty()
                ? "products like " + examples + "," + fromTo(group.before(), group.after())
                : group.shelf() + fromTo(group.before(), group.after()) + ", such as " + examples;
    }

    private static String fromTo(double before, double after) {
        return String.format(Locale.ROOT, " from %.0f%% to %.0f%%", 100 * before, 100 * after);
    }

    private String others() {
        int unnamed = change.others().size() - MAX_NAMED;
        return change.others().isEmpty()
                ? ""
                : " The same goes for " + names(change.others()) + (unnamed > 0 ? "; and " + unnamed + " more." : ".");
    }

    /** Joins names with semicolons, because they may contain commas. */
    private String names(List<String> ids) {
        return ids.stream().limit(MAX_NAMED).map(nameOf).collect(Collectors.joining("; "));
    }
}
