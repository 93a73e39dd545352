package dev.basketrho.input.layout;

import dev.basketrho.input.text.Cells;
import dev.basketrho.input.text.Lists;
import dev.basketrho.input.text.Placeholders;
import dev.basketrho.input.words.ColumnNames;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Recognises what programs write around lines of baskets: a header, a number before each, and padding after. */
final class BasketMargins {
    private static final Pattern COUNTING = Pattern.compile("(\\D*)(\\d{1,18})(?:\\.0)?");
    private static final int FEWEST_NUMBERED_IN_TURN = 4;
    private static final int FEWEST_RISING = 8;
    private static final int FEWEST_UNSORTED = 30;

    private static final int MOST_TITLE_ROWS = 5;
    private static final Pattern COMMENT = Pattern.compile("(#[ \\p{L}]|//|```).*");

    private BasketMargins() {}

    /** Comments, or a line or two above the file's only blank row, none of which has a product of the baskets. */
    static int titleRows(List<List<String>> rows) {
        int comments = (int) rows.stream()
                .takeWhile(cells ->
                        !cells.isEmpty() && COMMENT.matcher(cells.get(0)).matches())
                .count();
        int blank = rows.indexOf(List.<String>of());
        int titles = blank > 0
                        && blank < MOST_TITLE_ROWS
                        && rows.stream().limit(blank).allMatch(cells -> cells.size() <= 2)
                ? blank
                : comments;
        List<List<String>> below = rows.subList(titles, rows.size());
        Set<String> products = below.stream().flatMap(List::stream).collect(Collectors.toSet());
        long baskets = Lists.count(below, cells -> !cells.isEmpty());
        boolean hasFurtherGaps =
                below.stream().dropWhile(List::isEmpty).limit(baskets).anyMatch(List::isEmpty);
        boolean namesProduct = rows.stream().limit(titles).flatMap(List::stream).anyMatch(products::contains);
        return baskets > titles && (titles == comments || !hasFurtherGaps) && !namesProduct ? titles : 0;
    }

    static boolean hasHeader(List<List<String>> rows) {
        List<String> first =
                rows.get(0).stream().filter(cell -> !cell.isEmpty()).toList();
        List<List<String>> below = rows.subList(1, rows.size());
        int leading = leadsWithNumber(below) ? 1 : 0;
        Set<String> products =
                below.stream().flatMap(cells -> cells.stream().skip(leading)).collect(Collectors.toSet());
        List<String> untitled = first.stream().filter(name -> !isTitle(name)).toList();
        if (below.isEmpty() || first.stream().anyMatch(name -> isTitle(name) && products.contains(name))) {
            return false;
        }
        if (untitled.size() < 2) {
            return untitled.isEmpty() || (untitled.size() < first.size() && !products.contains(untitled.get(0)));
        }
        // Where products are numbers too, 0,1,2,3 is a header only above rows that are padded to its length.
        boolean fitsRows =
                below.stream().allMatch(cells -> cells.size() == rows.get(0).size())
                        && untitled.get(0).equals("0");
        return countsInTurn(untitled)
                && number(untitled.get(0)) <= 1
                && below.stream().allMatch(cells -> cells.size() <= rows.get(0).size() + 1)
                && (fitsRows || untitled.stream().noneMatch(products::contains));
    }

    private static boolean isTitle(String name) {
        return ColumnNames.ALL.isAny(
                name, "list", "basket", "product", "product-or-name", "row-number", "date", "timestamp");
    }

    /** A first product recurs, and a row's or receipt's number does not. */
    static boolean leadsWithNumber(List<List<String>> all) {
        // One damaged cell must not turn every other row's number into a product.
        List<List<String>> rows = all.stream()
                .filter(cells -> COUNTING.matcher(Cells.at(cells, 0)).matches())
                .toList();
        List<String> firsts = new Cells(rows).column(0);
        if (rows.size() < Math.max(2, 0.9 * all.size())) {
            return false;
        }
        Set<String> others =
                rows.stream().flatMap(cells -> cells.stream().skip(1)).collect(Collectors.toSet());
        boolean othersAreWords = others.stream().noneMatch(cell -> prefix(cell).equals(prefix(firsts.get(0))));
        if (rows.stream().allMatch(BasketMargins::leadsWithSize)) {
            return othersAreWords || rows.size() >= FEWEST_RISING;
        }
        if (new HashSet<>(firsts).size() < firsts.size() || Lists.countDistinct(firsts, BasketMargins::prefix) > 1) {
            return false;
        }
        boolean rises = IntStream.range(1, firsts.size())
                .allMatch(row -> number(firsts.get(row)) > number(firsts.get(row - 1)));
        boolean apart = rows.stream().allMatch(cells -> cells.size() > 1)
                && firsts.stream().noneMatch(others::contains);
        return othersAreWords
                || (countsInTurn(firsts) && rows.size() >= FEWEST_NUMBERED_IN_TURN)
                || (rises && rows.size() >= FEWEST_RISING)
                || (apart && rows.size() >= FEWEST_UNSORTED);
    }

    private static boolean leadsWithSize(List<String> cells) {
        long products = Lists.count(cells.subList(1, cells.size()), cell -> !Placeholders.pads(cell));
        return cells.get(0).equals(Long.toString(products));
    }

    /** The word that fills rows to one length, if one does. */
    static Optional<String> padding(List<List<String>> rows) {
        boolean isPadded = Lists.countDistinct(rows, List::size) == 1
                && rows.stream()
                        .allMatch(cells -> cells.stream()
                                .dropWhile(cell -> !Placeholders.pads(cell))
                                .allMatch(Placeholders::pads));
        return rows.stream()
                .flatMap(List::stream)
                .filter(cell -> isPadded && !cell.isEmpty() && Placeholders.pads(cell))
                .findFirst();
    }

    private static boolean countsInTurn(List<String> cells) {
        return cells.stream().allMatch(cell -> number(cell) >= 0 && prefix(cell).equals(prefix(cells.get(0))))
                && IntStream.range(1, cells.size())
                        .allMatch(at -> number(cells.get(at)) == number(cells.get(at - 1)) + 1);
    }

    /** What stands before the cell's number, or the whole cell and a mark if it ends in none. */
    private static String prefix(String cell) {
        Matcher parts = COUNTING.matcher(cell);
        return parts.matches() ? parts.group(1) : cell + "0";
    }

    private static long number(String cell) {
        Matcher parts = COUNTING.matcher(cell);
        return parts.matches() ? Long.parseLong(parts.group(2)) : -1;
    }
}
