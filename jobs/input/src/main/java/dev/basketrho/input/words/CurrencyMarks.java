package dev.basketrho.input.words;

import dev.basketrho.core.Internal;
import java.text.DecimalFormatSymbols;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The marks that countries write for their own money, by the JDK's locale data. */
@Internal
public final class CurrencyMarks {

    private static final Pattern AROUND_NUMBER =
            Pattern.compile("([-+( ]*)([^-+(\\d]*?) ?([-(]?\\d(?:.*\\d)?(?:[.,]-)?\\)?) ?([^-)\\d]*?)([-) ]*)");

    /** A mark is short. Letters right before a whole number are an id, as in "SK1". */
    private static final Pattern MAY_HAVE_MARK =
            Pattern.compile("(?![A-Za-z]+\\d+$)(?=.*[\\p{L}\\p{Sc}])\\D{0,7}\\d[\\d.,' ]*\\D{0,8}");

    /** They take a second to load, so they wait for a value that needs them. */
    private static final class World {
        /** With some that only people write, and without those that pass for a unit, as in "2 L" and "1.5K". */
        static final Set<String> MARKS = Stream.concat(
                        Stream.of("元", "圆", "円", "원", "TL", "RMB", "euro", "euros", "руб", "р", "zl", "Kc"),
                        Arrays.stream(DecimalFormatSymbols.getAvailableLocales())
                                .filter(locale -> locale.getCountry().length() == 2)
                                .map(locale ->
                                        DecimalFormatSymbols.getInstance(locale).getCurrencySymbol()))
                .map(CurrencyMarks::folded)
                .filter(mark -> !mark.matches("[a-z]?|ks|kg|ml"))
                .collect(Collectors.toUnmodifiableSet());
    }

    private CurrencyMarks() {}

    /** The number without its mark; empty if it has none that is known. */
    public static Optional<String> removedFrom(String text) {
        Matcher parts = AROUND_NUMBER.matcher(text);
        return MAY_HAVE_MARK.matcher(text).matches()
                        && parts.matches()
                        && World.MARKS.contains(folded(parts.group(2) + parts.group(4)))
                ? Optional.of(parts.group(1) + parts.group(3) + parts.group(5))
                : Optional.empty();
    }

    private static String folded(String mark) {
        return Normalizer.normalize(mark, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replace(".", "")
                .strip();
    }
}
