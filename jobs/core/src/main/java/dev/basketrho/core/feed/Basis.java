package dev.basketrho.core.feed;

import dev.basketrho.core.Internal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What an entry of a list rests on. */
@Internal
public enum Basis {
    BEHAVIOUR(1),
    NAME(2),
    BEHAVIOUR_NAME(3),
    SHELF(4),
    BEHAVIOUR_SHELF(5),
    NAME_SHELF(6),
    BEHAVIOUR_NAME_SHELF(7);

    private static final List<Basis> BY_CODE = List.of(values());

    private final int code;
    private final String title = name().toLowerCase(Locale.ROOT).replace('_', '+');

    Basis(int code) {
        this.code = code;
    }

    /** With neither a name nor a shelf, it is behaviour. */
    public static Basis of(boolean behaviour, boolean name, boolean shelf) {
        return withCode(Math.max(1, (behaviour ? 1 : 0) + (name ? 2 : 0) + (shelf ? 4 : 0)));
    }

    public static Basis withCode(int code) {
        return BY_CODE.get(code - 1);
    }

    public static Optional<Basis> withTitle(String title) {
        return BY_CODE.stream().filter(basis -> basis.title.equals(title)).findFirst();
    }

    /** As savepoints have it. */
    public int code() {
        return code;
    }

    /** As records and files have it, such as {@code behaviour+name}. */
    public String title() {
        return title;
    }

    public Basis with(Basis more) {
        return withCode(code | more.code);
    }

    public boolean includes(Basis part) {
        return (code & part.code) == part.code;
    }

    /** Why an entry is on a list of this kind, for a reader. */
    public String inWords(FeedKind kind) {
        if (kind == FeedKind.COMPLEMENT) {
            return this == BEHAVIOUR
                    ? "bought with it, or with products like it"
                    : "bought with products " + (includes(NAME) ? "of a similar name" : "from its shelf");
        }
        return title.replace("behaviour", "how they are bought")
                .replace("name", "similar name")
                .replace("shelf", "same shelf")
                .replace("+", ", ");
    }
}
