package dev.basketrho.input.line;

import dev.basketrho.input.words.RowWords;
import java.util.regex.Pattern;

/** Recognises what a till writes in the place of a customer that it does not know, such as 0 or "Guest". */
final class GuestIds {
    /** Zero, minus one, a run of nines, or only punctuation. */
    private static final Pattern FILLER = Pattern.compile("(0+|-1|-?9{4,})([.,]0+)?|[0\\p{Punct}\\p{Pd}\\s]+");

    private String lastGuest = "";

    boolean matches(String id) {
        if (id.isEmpty() || id.equals(lastGuest)) {
            return true;
        }
        boolean hasDigit = false;
        for (int at = 0; at < id.length(); at++) {
            char letter = id.charAt(at);
            if (letter >= '2' && letter <= '8') {
                // No filler and no word has this digit, and nearly every real id has one.
                return false;
            }
            hasDigit |= letter >= '0' && letter <= '9';
        }
        boolean isGuest = FILLER.matcher(id).matches() || (!hasDigit && RowWords.is("guest", id));
        lastGuest = isGuest ? id : lastGuest;
        return isGuest;
    }
}
