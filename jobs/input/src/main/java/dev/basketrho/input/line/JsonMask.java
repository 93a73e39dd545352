package dev.basketrho.input.line;

import dev.basketrho.core.Internal;
import dev.basketrho.input.words.ColumnNames;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Hides the customer in the text of a record that could not be read. That text may be broken JSON, so no parser can be used. */
@Internal
public final class JsonMask {
    /** A name before a colon or an equals sign. Its closing quote is escaped if the record is nested in a string. */
    private static final Pattern NAME = Pattern.compile("([^\"'\\\\{}\\[\\],:=]{1,80})\\\\*[\"']?\\s*[:=]\\s*");

    private static final Pattern OPENING_QUOTE = Pattern.compile("\\\\*[\"']");

    private JsonMask() {}

    /**
     * Hides the value of each field whose name a customer's column could have, and that value in the basket id. If the input is known to have customers, a text
     * that is no record and has no such field is hidden entirely.
     *
     * @param knownNames the names of the customers' columns in the rest of the input. Of a path, the last step counts
     */
    public static String apply(String text, Collection<String> knownNames) {
        List<String> names = knownNames.stream()
                .map(path -> ColumnNames.plain(path.substring(path.lastIndexOf('.') + 1)))
                .toList();
        List<String> hidden = new ArrayList<>();
        String masked = replaceValues(
                text,
                name -> names.contains(ColumnNames.plain(name)) || ColumnNames.ALL.isAny(name, "shopper"),
                customer -> {
                    hidden.add(customer.strip());
                    return MaskedText.MASK;
                });
        if (hidden.isEmpty()
                && !names.isEmpty()
                && !text.isBlank()
                && !text.stripLeading().startsWith("{")) {
            return MaskedText.MASK;
        }
        return replaceValues(
                masked, name -> ColumnNames.ALL.isAny(name, "basket"), id -> CustomerMask.without(hidden, id));
    }

    /** Replaces the values of the chosen fields. A value that changes is put in quotes if it had none. */
    private static String replaceValues(String text, Predicate<String> isChosen, UnaryOperator<String> replacement) {
        StringBuilder replaced = new StringBuilder();
        Matcher field = NAME.matcher(text);
        int done = 0;
        for (int from = 0; field.find(from); from = Math.max(done, field.end())) {
            if (isChosen.test(field.group(1))) {
                Matcher opening = OPENING_QUOTE.matcher(text).region(field.end(), text.length());
                boolean isQuoted = opening.lookingAt();
                int start = isQuoted ? opening.end() : field.end();
                int end = isQuoted ? endOfString(text, start, opening.group()) : endOfValue(text, start);
                String before = text.substring(start, end);
                String after = replacement.apply(before);
                replaced.append(text, done, start).append(isQuoted || after.equals(before) ? after : '"' + after + '"');
                done = end;
            }
        }
        return replaced + text.substring(done);
    }

    private static int endOfString(String text, int start, String quote) {
        int at = text.indexOf(quote, start);
        while (at > start && text.charAt(at - 1) == '\\') {
            at = text.indexOf(quote, at + 1);
        }
        return at < 0 ? text.length() : at;
    }

    /** Finds the end of a number, a bare word, an object or a list. */
    private static int endOfValue(String text, int start) {
        int depth = 0;
        for (int at = start; at < text.length(); at++) {
            char letter = text.charAt(at);
            if (letter == '{' || letter == '[') {
                depth++;
            } else if (depth == 0 && (letter == ',' || letter == '}' || letter == ']')) {
                return at;
            } else if (letter == '}' || letter == ']') {
                depth--;
            }
        }
        return text.length();
    }
}
