package dev.basketrho.input.layout;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.EscapedList;
import dev.basketrho.core.Internal;
import dev.basketrho.input.text.Excerpt;
import java.io.Serializable;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A condition of --where: the column has one of the values, or with {@code negated} none of them. */
@Internal
public record Where(String column, List<String> values, boolean negated) implements Serializable {
    /** A chunk remembers each test in a bit of a long, and the rules need some of those. */
    public static final int MOST = 32;

    private static final Pattern FORM = Pattern.compile("(.+?)(!?)=(.*)", Pattern.DOTALL);

    /** A comma within a value has a backslash before it. */
    public static Where parse(String text) {
        return parse("--where", text);
    }

    /** The same for another option that takes a condition. */
    public static Where parse(String option, String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches() || parts.group(1).equals("!")) {
            throw new BadInputException(option + " " + Excerpt.of(text)
                    + " is not a valid condition. Write it like store=A,B or status!=test.");
        }
        return new Where(
                parts.group(1).strip(),
                EscapedList.split(parts.group(3)).stream().distinct().sorted().toList(),
                !parts.group(2).isEmpty());
    }

    @Override
    public String toString() {
        return column
                + (negated ? "!=" : "=")
                + values.stream().map(EscapedList::escape).collect(Collectors.joining(","));
    }
}
