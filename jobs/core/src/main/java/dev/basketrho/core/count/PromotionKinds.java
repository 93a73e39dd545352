package dev.basketrho.core.count;

import dev.basketrho.core.Internal;
import java.util.Locale;
import java.util.regex.Pattern;

/** Turns what a user wrote in the promotion column into the kind of promotion that the sales are kept under. */
@Internal
public final class PromotionKinds {
    /** The kind of a promotion of which the input only says that there was one. */
    public static final String UNNAMED = "yes";

    private static final int MOST_CHARACTERS = 60;

    private static final Pattern NONE = Pattern.compile(
            "|-?\\p{Sc}?0+([.,]0+)? ?[%\\p{Sc}]?|[-–—.]+|false|f|no|n|off|none|null|nil|nan|n/?a"
                    + "|\\\\n|#n/a|<na>|\\((none|not set|null)\\)|(no|not|non)[ _-]?(on[ _-])?(promo|promotion|promoted|deal|offer)"
                    + "|regular|normal|nein|keine?|falsch|non|faux|aucune?|falso|ninguna|não|nao|nee|nej|nei|nie|ne|нет");

    private static final Pattern FLAG =
            Pattern.compile("-?1([.,]0+)?|true|t|yes|y|x|on|ja|j|wahr|oui|vrai|s[iíì]|sim|verdadero|tak|ano|да");

    private static final Pattern AMOUNT =
            Pattern.compile("(?!\\d+([.,]0)?$)-?\\p{Sc}? ?\\d*[.,]?\\d+([eE]-\\d+)? ?[%\\p{Sc}]?");

    private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Cntrl}]+");

    private PromotionKinds() {}

    /** Returns an empty text for no promotion. An amount names no kind, so it only says that there was one. */
    public static String of(String written) {
        String text = BLANKS.matcher(written).replaceAll(" ").strip();
        if (text.codePointCount(0, text.length()) > MOST_CHARACTERS) {
            return text.substring(0, text.offsetByCodePoints(0, MOST_CHARACTERS))
                    .strip();
        }
        String lower = text.toLowerCase(Locale.ROOT);
        if (NONE.matcher(lower).matches()) {
            return "";
        }
        return FLAG.matcher(lower).matches() || isAmount(text) ? UNNAMED : text;
    }

    /** Returns whether the text is a number with decimals, a minus, a currency or a percent sign, which no id has. */
    public static boolean isAmount(String text) {
        return text.length() <= MOST_CHARACTERS && AMOUNT.matcher(text).matches();
    }
}
