package dev.basketrho.cli.option;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.result.RetainedShare;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the options that are a share of something. */
@Internal
public final class Shares {
    public static final String RETAINED = "--retained";
    public static final String RETAINED_MEANING =
            "The share of a missing product's units that you assume to stay in the shop when a sure substitute remains, from 0%% to 100%%.";

    private static final Pattern NUMBER = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?|\\.\\d{1,9}) ?(%?)");

    private Shares() {}

    /** Reads a percentage such as 40%, or a fraction such as 0.4. Returns nothing for other text, and for more than the whole. */
    public static Optional<Double> parse(String text) {
        Matcher number = NUMBER.matcher(text.strip());
        return number.matches()
                ? Optional.of(new BigDecimal(number.group(1))
                                .movePointLeft(number.group(2).isEmpty() ? 0 : 2)
                                .doubleValue())
                        .filter(share -> share <= 1)
                : Optional.empty();
    }

    public static Optional<RetainedShare> retained(@Nullable String text) {
        return Optional.ofNullable(text)
                .map(given -> new RetainedShare(parse(given)
                        .orElseThrow(() -> new BadInputException(RETAINED + " " + Excerpt.of(given)
                                + " is not a share. Give a percentage from 0% to 100%, such as 40%."))));
    }
}
