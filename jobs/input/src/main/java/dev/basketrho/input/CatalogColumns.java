package dev.basketrho.input;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.layout.LayoutOptions;
import dev.basketrho.input.text.Cells;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.input.text.Lists;
import dev.basketrho.input.words.ColumnNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says what each column of a catalog's table is used for. A field is -1 where the table lacks the column. */
final class CatalogColumns {
    static final String PRICE = ProductDescription.PRICE;
    static final String COST = ProductDescription.COST;

    private static final int MOST_NAMES_SHOWN = 100;
    private static final Pattern ID_NAME =
            Pattern.compile(".*(id|code|sku|no|nr|number|key|ean|upc|gtin|handle)|(id|cod|kod).*");

    /** The columns with the value of a variant's option, such as "Red", and with its name, such as "Colour". */
    record Option(int value, int name) {}

    final List<String> plain;
    final List<Integer> id;
    final List<Option> options = new ArrayList<>();
    final int handle;
    final int parent;
    final int children;
    final int translation;

    /** The fields of the price and the cost, if the table has them. */
    final Map<String, Integer> amounts = new LinkedHashMap<>();

    /** The fields that are kept as they are, with the names of their attributes. */
    final Map<Integer, String> attributes = new LinkedHashMap<>();

    /** The attributes that may hold the ids that the receipts have. */
    final List<Integer> otherIds;

    private final Map<Column, List<Integer>> labels = new LinkedHashMap<>();
    private final List<String> header;
    private final Set<Integer> taken = new HashSet<>();
    private final CatalogStatus status = new CatalogStatus();
    private final Map<String, String> named;
    private final String source;
    private int categoryPaths = -1;

    CatalogColumns(Layout layout, LayoutOptions given, CatalogSettings settings, Cells sample, String source) {
        this.source = source;
        named = settings.columns();
        header = layout.stored().getHeader();
        plain = header.stream().map(ColumnNames::plain).toList();
        id = Layout.fieldList(layout.stored(), Column.PRODUCT_ID);
        Column.LABELS.forEach(column -> labels.put(column, Layout.fieldList(layout.stored(), column)));
        List<Integer> namedPrice = Layout.fieldList(layout.stored(), Column.PRICE);
        taken.addAll(namedPrice);
        taken.addAll(id);
        labels.values().forEach(taken::addAll);
        handle = takeRole("handle");
        parent = takeRole("parent");
        int cost = takeRole(COST);
        int price = given.columns().containsKey(Column.PRICE)
                ? namedPrice.stream().findFirst().orElse(-1)
                : take("catalog-price", PRICE);
        amounts.put(PRICE, price);
        amounts.put(COST, cost);
        amounts.values().removeIf(field -> field < 0);
        children = take("children");
        translation = find("translation");
        correctLabels(given, sample);
        findOptions();
        nameAttributes();
        otherIds = Lists.positions(
                header,
                field -> !given.columns().containsKey(Column.PRODUCT_ID)
                        && (attributes.containsKey(field) || field == handle)
                        && !status.isStatusColumn(header.get(field))
                        && ID_NAME.matcher(plain.get(field)).matches());
    }

    private int find(String... kinds) {
        return Arrays.stream(kinds)
                .flatMapToInt(kind -> ColumnNames.ALL.find(kind, plain, taken).stream())
                .findFirst()
                .orElse(-1);
    }

    private int take(String... kinds) {
        int field = find(kinds);
        taken.add(field);
        return field;
    }

    private int takeRole(String role) {
        String name = named.get(role);
        if (name == null) {
            return take(role);
        } else if (name.equals("none") && !header.contains(name)) {
            return -1;
        }
        int field = header.contains(name)
                ? header.indexOf(name)
                : name.matches("[1-9]\\d{0,3}") ? Integer.parseInt(name) - 1 : plain.indexOf(ColumnNames.plain(name));
        if (field < 0 || field >= header.size()) {
            throw new BadInputException(source + ": there is no column " + Excerpt.of(name) + " among "
                    + list(Lists.positions(header, any -> true))
                    + ". Give the name or the number of one of these columns to --catalog-column " + role + "=NAME.");
        }
        taken.add(field);
        return field;
    }

    /** Some names mean one thing in receipts and another in a shop's export of its products. */
    private void correctLabels(LayoutOptions given, Cells sample) {
        List<Integer> name = fieldsOf(Column.NAME);
        if (!given.columns().containsKey(Column.NAME)
                && !name.isEmpty()
                && ColumnNames.ALL.isAny(header.get(name.get(0)), "long-text")
                && filled(sample, find("short-name")) > 0) {
            relabel(Column.NAME, Lists.concat(List.of(find("short-name")), name.subList(1, name.size())));
        }
        if (!given.columns().containsKey(Column.BRAND) && fieldsOf(Column.BRAND).isEmpty() && find("brands") >= 0) {
            relabel(Column.BRAND, List.of(find("brands")));
        }
        if (given.columns().containsKey(Column.CATEGORY)) {
            return;
        }
        IntPredicate holdsSystemTypes = field ->
                sample.fraction(field, cell -> ColumnNames.ALL.isAny(cell.split(",", 2)[0], "system-type")) > 0.9;
        if (fieldsOf(Column.CATEGORY).stream()
                .anyMatch(field -> plain.get(field).endsWith("type") && holdsSystemTypes.test(field))) {
            relabel(Column.CATEGORY, List.of());
        }
        for (String kind : List.of("category-paths", "perhaps-category")) {
            int other = find(kind);
            int present = fieldsOf(Column.CATEGORY).stream().findFirst().orElse(-1);
            if (filled(sample, other) > 2 * filled(sample, present) && !holdsSystemTypes.test(other)) {
                relabel(Column.CATEGORY, List.of(other));
                categoryPaths = kind.equals("category-paths") ? other : -1;
            }
        }
    }

    private static int filled(Cells sample, int field) {
        return field < 0 ? 0 : sample.filled(field).size();
    }

    private void relabel(Column column, List<Integer> fields) {
        fieldsOf(column).stream().filter(field -> !id.contains(field)).forEach(taken::remove);
        labels.put(column, fields);
        taken.addAll(fields);
    }

    private void findOptions() {
        for (int value : numbered("option-value")) {
            String number = plain.get(value).replaceAll("\\D", "");
            int name = numbered("option-name").stream()
                    .filter(field -> plain.get(field).replaceAll("\\D", "").equals(number))
                    .findFirst()
                    .orElse(-1);
            options.add(new Option(value, name));
            taken.addAll(List.of(value, name));
        }
    }

    private List<Integer> numbered(String kind) {
        return Lists.positions(
                plain,
                field -> !taken.contains(field)
                        && ColumnNames.ALL.isAny(plain.get(field).replaceAll("\\d", ""), kind));
    }

    /** A column that has no name of its own is known by its number. Only numbers may be the attributes price and cost. */
    private void nameAttributes() {
        Set<String> used = new HashSet<>(Set.of("", PRICE, COST));
        if (!fieldsOf(Column.BRAND).isEmpty()) {
            used.add(Column.BRAND.title());
        }
        for (int field : Lists.positions(header, each -> !taken.contains(each))) {
            String name = header.get(field);
            attributes.put(field, used.add(name) ? name : (name + " column " + (field + 1)).strip());
        }
    }

    List<Integer> fieldsOf(Column label) {
        return labels.getOrDefault(label, List.of());
    }

    boolean hasLabels() {
        return labels.values().stream().anyMatch(fields -> !fields.isEmpty());
    }

    /** Whether the category's cell lists paths, such as "Clothing > Hoodies, Sale". */
    boolean hasCategoryPaths() {
        return categoryPaths >= 0;
    }

    String nameOf(int field) {
        return attributes.getOrDefault(field, header.get(field));
    }

    /** For each name in the header, returns the name under which the products have that column's cells, if they have them. */
    Map<String, String> usesByHeader() {
        Map<String, String> uses = new LinkedHashMap<>();
        labels.forEach((label, fields) -> fields.forEach(field -> uses.put(header.get(field), label.title())));
        amounts.forEach((role, field) -> uses.put(header.get(field), role));
        attributes.values().forEach(name -> uses.putIfAbsent(name, name));
        return uses;
    }

    /** Names every column, by what it is used for. */
    String describe() {
        Map<String, List<Integer>> roles = new LinkedHashMap<>(Map.of(Column.PRODUCT_ID.title(), id));
        labels.forEach((column, fields) -> roles.put(column.title(), fields));
        if (hasCategoryPaths() && fieldsOf(Column.SUBCATEGORY).isEmpty()) {
            roles.put(Column.SUBCATEGORY.title(), List.of(categoryPaths));
        }
        amounts.forEach((role, field) -> roles.put(role, List.of(field)));
        roles.values().removeIf(List::isEmpty);
        List<Integer> statuses = attributes.keySet().stream()
                .filter(field -> status.isStatusColumn(nameOf(field)))
                .toList();
        return roles.entrySet().stream()
                        .map(role -> {
                            String names =
                                    role.getValue().stream().map(header::get).collect(Collectors.joining(" + "));
                            return names.equalsIgnoreCase(role.getKey())
                                    ? role.getKey()
                                    : role.getKey() + " (" + names + ")";
                        })
                        .collect(Collectors.joining(", "))
                + group("variants by", IntStream.of(handle, parent, children))
                + group("options in", options.stream().flatMapToInt(option -> IntStream.of(option.name, option.value)))
                + group("availability by", statuses.stream().mapToInt(Integer::intValue))
                + group(
                        "kept as attributes:",
                        attributes.keySet().stream()
                                .filter(field -> !statuses.contains(field))
                                .mapToInt(Integer::intValue));
    }

    private String group(String title, IntStream fields) {
        List<Integer> present = fields.filter(field -> field >= 0).boxed().toList();
        return present.isEmpty() ? "" : "; " + title + " " + list(present);
    }

    private String list(List<Integer> fields) {
        return Excerpt.list(fields.stream().map(this::nameOf).toList(), MOST_NAMES_SHOWN);
    }
}
