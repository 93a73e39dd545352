package dev.basketrho.present.report;

import dev.basketrho.present.finding.Phrase;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Shortens the longest product names in a phrase, until it fits its lines on a screen. */
final class ShortNames {
    /** A name of this width or less stays whole, even if the phrase then needs another line. */
    private static final double NARROWEST = 36;

    /** A capital is about this much wider than the average small letter. */
    private static final double CAPITAL = 1.35;

    private static final String GAP = "…";

    /** The first level of a name such as "Dairy / Cream / Whipping". */
    private static final Pattern FIRST_LEVEL = Pattern.compile(".+? [/>|] +(?=\\S)");

    private static final Pattern LAST_WORD = Pattern.compile("(?<=\\S)\\s+\\S+$");

    private ShortNames() {}

    /** {@code width} is a number of small letters. */
    static Phrase fit(Phrase phrase, int width) {
        List<Phrase.Part> parts = new ArrayList<>(phrase.parts());
        while (widthOf(new Phrase(parts).text()) > width) {
            Optional<Integer> widest = IntStream.range(0, parts.size())
                    .boxed()
                    .filter(at -> parts.get(at) instanceof Phrase.OfProduct named
                            && widthOf(named.text()) > NARROWEST
                            && !shorten(named.text()).equals(named.text())
                            && tellsApart(shorten(named.text()), named, phrase))
                    .max(Comparator.comparingDouble(at -> widthOf(parts.get(at).text())));
            if (widest.isEmpty()) {
                break;
            }
            Phrase.OfProduct named = (Phrase.OfProduct) parts.get(widest.get());
            parts.set(widest.get(), new Phrase.OfProduct(shorten(named.text()), named.product()));
        }
        return new Phrase(parts);
    }

    /** Two variants of a product may differ only in the words that a shorter name would lose. */
    private static boolean tellsApart(String shorter, Phrase.OfProduct named, Phrase phrase) {
        return phrase.products()
                .filter(other -> !other.id().equals(named.product().id()))
                .noneMatch(other -> other.title().contains(shorter.replace(GAP, "")));
    }

    /** A name with levels loses its most general one. Any other loses its last word. */
    private static String shorten(String name) {
        Matcher level = FIRST_LEVEL.matcher(name);
        return level.lookingAt()
                ? GAP + name.substring(level.end())
                : LAST_WORD.matcher(name).replaceFirst(GAP);
    }

    private static double widthOf(String text) {
        return text.codePoints()
                .mapToDouble(letter -> Character.isUpperCase(letter) ? CAPITAL : 1)
                .sum();
    }
}
