package dev.basketrho.input.layout;

import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.Internal;
import dev.basketrho.input.text.Lists;
import dev.basketrho.input.words.ColumnNames;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The columns that the content of earlier input has settled, such as a basket id that needs the store. Later input may be too
 * small to show the same, and a message always is, so it inherits them.
 *
 * @param byHeader for each earlier header, the fields of each column that a rule has changed
 */
@Internal
public record LearnedColumns(Map<String, Map<String, List<Integer>>> byHeader) implements Serializable {
    public static final LearnedColumns NONE = new LearnedColumns(Map.of());

    private static final String BETWEEN_NAMES = "\u001F";

    /** No table has this header, so it can hold the {@link Learned} values. */
    private static final String ALL_INPUT = "";

    private static final List<String> KINDS_IN_BASKET_ID = List.of("store", "till", "shopper");

    /** Returns a value that holds for all input, or an empty text if it is not settled. */
    public String value(Learned key) {
        return value(key, "");
    }

    /** The same, for a key that has a value for each column or file. */
    public String value(Learned key, String subject) {
        return byHeader.getOrDefault(ALL_INPUT, Map.of()).getOrDefault(key.name() + subject, List.of()).stream()
                .map(Character::toString)
                .collect(Collectors.joining());
    }

    public boolean has(Learned key) {
        return !value(key).isEmpty();
    }

    /** Returns whether release 0.1.0 or 0.2.0 began the counts, so that the newer rules must leave their ids as they are. */
    public boolean continuesRelease() {
        return has(Learned.KEEPS_IDS);
    }

    /** Returns a value that is a number, or 0 if it is not settled. */
    public int number(Learned key) {
        return has(key) ? Integer.parseInt(value(key)) : 0;
    }

    /** Returns a copy with this value. An empty text removes the value. */
    public LearnedColumns with(Learned key, Object value) {
        return with(key, "", value);
    }

    public LearnedColumns with(Learned key, String subject, Object value) {
        if (value(key, subject).equals(value.toString())) {
            return this;
        }
        Map<String, List<Integer>> values = new TreeMap<>(byHeader.getOrDefault(ALL_INPUT, Map.of()));
        values.put(key.name() + subject, value.toString().codePoints().boxed().toList());
        values.values().removeIf(List::isEmpty);
        return withHeader(ALL_INPUT, values);
    }

    /** Returns a copy in which these are the columns that the rules have changed under a header. */
    public LearnedColumns withHeader(String header, Map<String, List<Integer>> columns) {
        Map<String, Map<String, List<Integer>>> all = new TreeMap<>(byHeader);
        all.put(header, columns);
        return new LearnedColumns(all);
    }

    /** Returns a table's header as the savepoint keeps it. */
    public static String headerOf(TableLayout layout) {
        return String.join(BETWEEN_NAMES, layout.getHeader());
    }

    /** Returns the fields that columns of this table inherit, by the columns' titles. */
    public Map<String, List<Integer>> of(TableLayout layout) {
        Map<String, List<Integer>> ofSameHeader = byHeader.get(headerOf(layout));
        if (ofSameHeader != null) {
            return ofSameHeader;
        }
        Map<String, List<Integer>> inherited = new TreeMap<>();
        new TreeMap<>(byHeader).forEach((joined, columns) -> {
            List<String> earlier = namesIn(joined);
            if (usesOnly(earlier, layout)) {
                for (Column column : Column.values()) {
                    List<Integer> fields = columns.get(column.title());
                    if (fields != null) {
                        allFound(fields.stream().map(field -> fieldNamed(earlier.get(field), layout)))
                                .ifPresent(found -> inherited.put(column.title(), found));
                    }
                }
            }
            List<String> added = addedToBasketId(earlier, columns);
            if (!added.isEmpty() && !Layout.fieldList(layout, Column.BASKET_ID).isEmpty()) {
                allFound(added.stream().map(name -> fieldLike(name, layout)))
                        .ifPresent(found -> inherited.putIfAbsent(
                                Column.BASKET_ID.title(),
                                Lists.concat(found, Layout.fieldList(layout, Column.BASKET_ID))));
            }
        });
        return inherited;
    }

    /** Returns the names of the columns that earlier input needed beside its receipt number to tell baskets apart. */
    List<String> addedToBasketId() {
        return new TreeMap<>(byHeader)
                .entrySet().stream()
                        .map(header -> addedToBasketId(namesIn(header.getKey()), header.getValue()))
                        .filter(names -> !names.isEmpty())
                        .findFirst()
                        .orElse(List.of());
    }

    private static List<String> addedToBasketId(List<String> header, Map<String, List<Integer>> columns) {
        List<Integer> id = columns.getOrDefault(Column.BASKET_ID.title(), List.of());
        return id.stream().limit(Math.max(0, id.size() - 1)).map(header::get).toList();
    }

    private static List<String> namesIn(String header) {
        return List.of(header.split(BETWEEN_NAMES, -1));
    }

    /** Whether the table comes from the same system as an earlier one, perhaps with more columns or in another order. */
    private static boolean usesOnly(List<String> earlier, TableLayout layout) {
        Set<String> known = earlier.stream().map(ColumnNames::plain).collect(Collectors.toSet());
        return Stream.of(Column.BASKET_ID, Column.PRODUCT_ID, Column.QUANTITY, Column.PRICE, Column.LINE_TOTAL)
                .flatMap(column -> Layout.fieldList(layout, column).stream())
                .allMatch(field ->
                        known.contains(ColumnNames.plain(layout.getHeader().get(field))));
    }

    private static int fieldNamed(String name, TableLayout layout) {
        return layout.getHeader().stream().map(ColumnNames::plain).toList().indexOf(ColumnNames.plain(name));
    }

    /** Returns the field with this name, or else one of the same kind, as store_id is for Branch. */
    private static int fieldLike(String name, TableLayout layout) {
        int named = fieldNamed(name, layout);
        return named >= 0
                ? named
                : KINDS_IN_BASKET_ID.stream()
                        .filter(kind -> ColumnNames.ALL.isAny(name, kind))
                        .flatMap(kind -> ColumnNames.ALL.fields(layout.getHeader(), kind).stream())
                        .findFirst()
                        .orElse(-1);
    }

    private static Optional<List<Integer>> allFound(Stream<Integer> fields) {
        return Optional.of(fields.toList()).filter(found -> !found.contains(-1));
    }

    /** Returns whether a column may take inherited fields. The user's options come first. */
    public static boolean isOpen(Column column, LayoutOptions options) {
        if ((column == Column.DISCOUNT && !options.allows(Rule.DISCOUNT_COLUMN))
                || (column == Column.PACK_SIZE && !options.allows(Rule.PACK_SIZE))) {
            return false;
        }
        boolean isMoney = column == Column.PRICE || column == Column.LINE_TOTAL;
        return isMoney
                ? !options.columns().containsKey(Column.PRICE)
                        && !options.columns().containsKey(Column.LINE_TOTAL)
                : !options.columns().containsKey(column);
    }
}
