package dev.basketrho.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.core.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where each understood column stands in a file. */
final class Header {
    static final int ABSENT = -1;

    private static final int MOST_NAMES_SHOWN = 20;
    private static final Pattern IGNORED = Pattern.compile("[^\\p{L}\\p{N}]");

    private final List<String> names;
    private final int[] positions = new int[Column.values().length];

    Header(List<String> names, String source) {
        this.names = List.copyOf(names);
        List<String> plainNames = names.stream().map(Header::plain).toList();
        for (Column column : Column.values()) {
            int position = column.names().stream()
                    .mapToInt(name -> plainNames.indexOf(plain(name)))
                    .filter(found -> found != ABSENT)
                    .findFirst()
                    .orElse(ABSENT);
            if (position != ABSENT && plainNames.lastIndexOf(plainNames.get(position)) != position) {
                throw new BadInputException(
                        source + ": two columns are called '" + names.get(position) + "'. Rename one of them.");
            }
            positions[slot(column)] = position;
        }
    }

    /** Reads the first record that is not blank; empty if there is none. */
    static Optional<Header> read(CsvScanner scanner, String source) {
        while (scanner.next()) {
            if (scanner.filledFields() > 0) {
                if (scanner.raw().chars().anyMatch(c -> c < '\t')) {
                    throw new BadInputException(source
                            + ": this is not UTF-8 text. Unpack it if it is compressed, or save it as CSV UTF-8.");
                }
                scanner.expectColumns(scanner.fields());
                return Optional.of(new Header(
                        IntStream.range(0, scanner.fields())
                                .mapToObj(scanner::text)
                                .toList(),
                        source));
            }
        }
        return Optional.empty();
    }

    /** The length of the byte-order mark that the bytes start with, if any. */
    static int byteOrderMarkLength(byte[] bytes) {
        byte[] mark = "\uFEFF".getBytes(UTF_8);
        return bytes.length >= mark.length && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length)
                ? mark.length
                : 0;
    }

    private static String plain(String name) {
        return IGNORED.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }

    @SuppressWarnings("EnumOrdinal") // Asked for every field of every line.
    private static int slot(Column column) {
        return column.ordinal();
    }

    int positionOf(Column column) {
        return positions[slot(column)];
    }

    boolean has(Column column) {
        return positionOf(column) != ABSENT;
    }

    List<String> names() {
        return names;
    }

    /** The fewest fields that hold every understood column. */
    int neededFields() {
        return Arrays.stream(positions).max().orElseThrow() + 1;
    }

    void require(Column column, String source) {
        if (!has(column)) {
            String found =
                    names.stream().limit(MOST_NAMES_SHOWN).map(Excerpt::of).collect(Collectors.joining(", "));
            String remedy = names.size() == 1
                    ? "Separate the columns with commas, and name one " + column.title() + "."
                    : "Name the right column " + column.title() + " in the first line.";
            throw new BadInputException(
                    source + ": there is no " + column.title() + " column among " + found + ". " + remedy);
        }
    }

    /** For example {@code basket_id (InvoiceNo), quantity}. */
    String describe() {
        return Arrays.stream(Column.values())
                .filter(this::has)
                .map(column -> {
                    String name = names.get(positionOf(column));
                    return plain(name).equals(plain(column.title()))
                            ? column.title()
                            : column.title() + " (" + name + ")";
                })
                .collect(Collectors.joining(", "));
    }
}
