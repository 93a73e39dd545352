package dev.basketrho.input.layout;

import dev.basketrho.core.BadInputException;
import dev.basketrho.input.text.Excerpt;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says which columns were not found, and which options name them. */
final class MissingColumns {
    private static final int MOST_NAMES_SHOWN = 30;

    private MissingColumns() {}

    /** @param named whether the format names its fields, and so cannot lack a header */
    static BadInputException explain(
            String source, boolean named, ColumnMatch match, List<Column> required, boolean catalog) {
        Function<Column, String> option =
                column -> catalog ? "--catalog-column " + column.title() + "=NAME" : column.option() + " NAME";
        String among =
                match.header.stream().limit(MOST_NAMES_SHOWN).map(Excerpt::of).collect(Collectors.joining(", "))
                        + (match.header.size() > MOST_NAMES_SHOWN ? ", ..." : "");
        if (!match.notFound.isEmpty()) {
            Map.Entry<Column, String> first =
                    match.notFound.entrySet().iterator().next();
            return new BadInputException(source + ": there is no column " + Excerpt.of(first.getValue()) + " among "
                    + among + ". Give one of those, or its number, to " + option.apply(first.getKey()) + ".");
        }
        List<Column> missing =
                required.stream().filter(column -> !match.has(column)).toList();
        StringBuilder message = new StringBuilder(source + ": there is no "
                + missing.stream().map(Column::title).collect(Collectors.joining(" and no ")) + " column among " + among
                + ". Give " + missing.stream().map(option).collect(Collectors.joining(" and ")) + ".");
        match.vacant.forEach(field -> message.append(" The column ")
                .append(Excerpt.of(match.header.get(field)))
                .append(" holds no ids."));
        if (catalog) {
            return new BadInputException(message.toString());
        }
        if (missing.contains(Column.BASKET_ID)) {
            String example = Stream.of("shopper", "date")
                    .map(kind -> match.header.stream()
                            .filter(name -> ColumnNames.is(kind, name))
                            .findFirst()
                            .orElse(kind.equals("date") ? "Date" : "Member"))
                    .collect(Collectors.joining(","));
            message.append(" A basket id may span columns, as in --basket-column ")
                    .append(Excerpt.of(example))
                    .append('.');
        }
        String optional = Stream.of(Column.TIMESTAMP, Column.QUANTITY, Column.PRICE)
                .filter(column -> !match.has(column) && !(column == Column.PRICE && match.has(Column.LINE_TOTAL)))
                .map(Column::option)
                .collect(Collectors.joining(", "));
        if (!optional.isEmpty()) {
            message.append(" If the file has them, also give ").append(optional).append('.');
        }
        if (missing.size() == required.size() && !named) {
            message.append(
                    " With no header, give --layout baskets if each line is a basket, or --layout headerless and the columns' numbers.");
        }
        if (match.header.size() == 1 && !named) {
            message.append(" An unusual separator needs --separator.");
        }
        return new BadInputException(message.toString());
    }
}
