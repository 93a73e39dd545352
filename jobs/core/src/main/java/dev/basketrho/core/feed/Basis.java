package dev.basketrho.core.feed;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The kinds of evidence behind a recommendation. There is always at least one.
 *
 * @param code the sum of the kinds' flags, which savepoints store
 */
@Internal
public record Basis(int code) implements Serializable {
    /** A kind's flag is the bit at its position, so a new kind goes at the end. */
    private enum Evidence {
        BEHAVIOUR("behaviour", "how they are bought"),
        NAME("name", "similar name"),
        SHELF("shelf", "same shelf"),
        SWITCHES("switches", "customers switch between them"),
        BORROWED("borrowed", "borrowed from similar products");

        private final String title;
        private final String words;

        Evidence(String title, String words) {
            this.title = title;
            this.words = words;
        }

        @SuppressWarnings("EnumOrdinal") // The order is a part of the stored format.
        int flag() {
            return 1 << ordinal();
        }
    }

    private static final int CODES = 1 << Evidence.values().length;

    /** A server writes a title for each entry of each answer, so the titles are joined only once. */
    private static final List<String> TITLES = IntStream.range(0, CODES)
            .mapToObj(code -> join(code, kind -> kind.title, "+"))
            .toList();

    /** The product's own baskets show it. */
    public static final Basis BEHAVIOUR = new Basis(Evidence.BEHAVIOUR.flag());

    public static final Basis NAME = new Basis(Evidence.NAME.flag());
    public static final Basis SHELF = new Basis(Evidence.SHELF.flag());

    /** Customers who bought the one product were seen taking the other on other visits. */
    public static final Basis SWITCHES = new Basis(Evidence.SWITCHES.flag());

    /** The complement comes only from the baskets of similar products. Any other kinds say how those were found. */
    public static final Basis BORROWED = new Basis(Evidence.BORROWED.flag());

    public Basis {
        if (code <= 0 || code >= CODES) {
            throw new IllegalArgumentException("No basis has the code " + code + ".");
        }
    }

    /** Combines the kinds of evidence. If there is none at all, the basis is behaviour. */
    public static Basis of(boolean behaviour, boolean name, boolean shelf) {
        return orBehaviour((behaviour ? BEHAVIOUR.code : 0) + (name ? NAME.code : 0) + (shelf ? SHELF.code : 0));
    }

    public static Basis withCode(int code) {
        return new Basis(code);
    }

    /** Reads a title, and ignores a kind of evidence that it does not know. Release 0.1.0 wrote no title, which means behaviour. */
    public static Basis withTitle(String title) {
        int code = 0;
        for (Evidence kind : Evidence.values()) {
            code += title.contains(kind.title) ? kind.flag() : 0;
        }
        return orBehaviour(code);
    }

    private static Basis orBehaviour(int code) {
        return code == 0 ? BEHAVIOUR : new Basis(code);
    }

    /** Returns every combination of the kinds, in the order of their codes. */
    public static List<Basis> all() {
        return IntStream.range(1, CODES).mapToObj(Basis::new).toList();
    }

    /** Returns the name in records and files, such as {@code behaviour+name}. */
    public String title() {
        return TITLES.get(code);
    }

    public Basis with(Basis more) {
        return new Basis(code | more.code);
    }

    public boolean includes(Basis part) {
        return (code & part.code) == part.code;
    }

    /** Explains to a reader why an entry is on a list of this kind. */
    public String inWords(FeedKind kind) {
        if (kind != FeedKind.COMPLEMENT) {
            return join(code, evidence -> evidence.words, ", ");
        } else if (includes(BEHAVIOUR) && !includes(BORROWED)) {
            return "bought with it";
        }
        // Release 0.2.0 gave a rare product's borrowed complements only the kinds name and shelf.
        return "borrowed: bought with products "
                + (includes(NAME) ? "of a similar name" : includes(SHELF) ? "from its shelf" : "like it");
    }

    private static String join(int code, Function<Evidence, String> text, String separator) {
        return Arrays.stream(Evidence.values())
                .filter(kind -> (code & kind.flag()) != 0)
                .map(text)
                .collect(Collectors.joining(separator));
    }

    @Override
    public String toString() {
        return title();
    }
}
