package dev.basketrho.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.core.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a list that is written in one cell, as Python, R, SQL, JSON or a person writes it. */
@Internal
public final class CellLists {
    private static final Pattern BRACKETED =
            Pattern.compile("(?is)(?:c|list|set|frozenset|array|wrappedarray)?(?:\\[(.*)]|\\((.*)\\)|\\{(.*)}),?");

    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|(['\"\\\\/]))");

    private CellLists() {}

    /** Returns the items of all these cells in one list. */
    public static List<String> splitAll(List<String> cells, String separator) {
        return cells.stream().flatMap(cell -> split(cell, separator).stream()).toList();
    }

    /** "[A-1] oat bar [large]" only starts and ends like a list. */
    public static boolean isBracketed(String cell) {
        return !withoutBrackets(cell).equals(cell);
    }

    private static String withoutBrackets(String cell) {
        Matcher list = BRACKETED.matcher(cell);
        if (!list.matches()) {
            return cell;
        }
        int group = list.group(1) != null ? 1 : list.group(2) != null ? 2 : 3;
        String inside = list.group(group).strip();
        int closes = inside.indexOf("])}".charAt(group - 1));
        int opens = inside.indexOf("[({".charAt(group - 1));
        boolean isQuoted = inside.startsWith("'") || inside.startsWith("\"");
        return closes >= 0 && (opens < 0 || closes < opens) && !isQuoted ? cell : inside;
    }

    /** The items that are not empty. A separator within an item's quotes or brackets is part of it. */
    public static List<String> split(String cell, String separator) {
        String text = withoutBrackets(cell);
        // frozenset({'a', 'b'}) has two pairs.
        text = text.equals(cell) || !Character.isLetter(cell.charAt(0)) ? text : withoutBrackets(text);
        List<String> items = new ArrayList<>();
        for (int at = 0; at < text.length(); ) {
            while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
                at++;
            }
            int close = closingQuote(text, at, separator);
            int end = endOfItem(text, close < 0 ? at : close + 1, separator);
            String item = close < 0
                    ? text.substring(at, end)
                    : unescaped(text.substring(at + 1, close), text.charAt(at)) + text.substring(close + 1, end);
            byte[] bytes = item.getBytes(UTF_8);
            int from = Padding.skip(bytes, 0, bytes.length);
            String bare = new String(bytes, from, Padding.skipBack(bytes, from, bytes.length) - from, UTF_8).strip();
            if (!bare.isEmpty()) {
                items.add(bare);
            }
            at = end + separator.length();
        }
        return items;
    }

    /** A quote closes an item only where the item can end, so that "Ben's" keeps its own. -1 if there is none. */
    private static int closingQuote(String text, int open, String separator) {
        char quote = open < text.length() ? text.charAt(open) : ' ';
        for (int at = open + 1; (quote == '\'' || quote == '"') && at < text.length(); at++) {
            if (text.charAt(at) == '\\') {
                at++;
            } else if (text.charAt(at) == quote) {
                int next = at + 1;
                while (!text.startsWith(separator, next) && text.startsWith(" ", next)) {
                    next++;
                }
                if (next == text.length() || text.startsWith(separator, next) || text.startsWith(":", next)) {
                    return at;
                }
            }
        }
        return -1;
    }

    private static int endOfItem(String text, int from, String separator) {
        int depth = 0;
        for (int at = from; at < text.length(); at++) {
            if (depth == 0 && text.startsWith(separator, at)) {
                return at;
            }
            char c = text.charAt(at);
            depth = Math.max(0, depth + ("([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0));
        }
        // A bracket that never closes must not swallow the items after it.
        int next = depth == 0 ? -1 : text.indexOf(separator, from);
        return next < 0 ? text.length() : next;
    }

    private static String unescaped(String item, char quote) {
        String text = item.replace("" + quote + quote, String.valueOf(quote));
        return text.indexOf('\\') < 0
                ? text
                : ESCAPE.matcher(text)
                        .replaceAll(escape -> Matcher.quoteReplacement(
                                escape.group(1) == null
                                        ? escape.group(2)
                                        : Character.toString(Integer.parseInt(escape.group(1), 16))));
    }
}
