package dev.basketrho.core.feed;

import dev.basketrho.core.Internal;
import java.util.List;
import java.util.Locale;

/** The evidence behind a recommendation: how the products are bought, their names, their shelves, or several of these. */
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

    /** Combines the kinds of evidence. If there is none at all, the basis is behaviour. */
    public static Basis of(boolean behaviour, boolean name, boolean shelf) {
        return withCode(Math.max(1, (behaviour ? 1 : 0) + (name ? 2 : 0) + (shelf ? 4 : 0)));
    }

    public static Basis withCode(int code) {
        return BY_CODE.get(code - 1);
    }

    /** Reads a title, and ignores a kind of evidence that it does not know. Release 0.1.0 wrote no title, which means behaviour. */
    public static Basis withTitle(String title) {
        return of(title.contains(BEHAVIOUR.title), title.contains(NAME.title), title.contains(SHELF.title));
    }

    /** Returns the number that savepoints store. */
    public int code() {
        return code;
    }

    /** Returns the name in records and files, such as {@code behaviour+name}. */
    public String title() {
        return title;
    }

    public Basis with(Basis more) {
        return withCode(code | more.code);
    }

    public boolean includes(Basis part) {
        return (code & part.code) == part.code;
    }

    /** Explains to a reader why an entry is on a list of this kind. */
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
