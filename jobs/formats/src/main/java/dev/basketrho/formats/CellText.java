package dev.basketrho.formats;

import java.util.Locale;
import java.util.regex.Pattern;

/** Prepares a text for a cell of an .xlsx file, so that Excel shows the same characters. */
final class CellText {
    /** The most UTF-16 code units that Excel allows in a cell. */
    static final int LONGEST = 32_767;

    private static final String NOT_IN_XML = "[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF\\p{Cs}]";

    /** The format writes a character that XML lacks as _xHHHH_, so an underscore that would start such a code needs one too. */
    private static final Pattern NEEDS_CODE =
            Pattern.compile(NOT_IN_XML + "|_(?=x\\p{XDigit}{4}(?:_|" + NOT_IN_XML + "))");

    private CellText() {}

    /** Cuts off a text that is too long, and ends it with an ellipsis. */
    static String of(String text) {
        return NEEDS_CODE
                .matcher(text.length() > LONGEST ? shortened(text) : text)
                .replaceAll(found -> String.format(
                        Locale.ROOT, "_x%04X_", (int) found.group().charAt(0)));
    }

    private static String shortened(String text) {
        int end = LONGEST - 1;
        return text.substring(0, Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end) + "…";
    }
}
