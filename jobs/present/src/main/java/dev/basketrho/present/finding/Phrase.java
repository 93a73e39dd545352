package dev.basketrho.present.finding;

import dev.basketrho.core.Internal;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.ShelfName;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Words without markup, which keep track of the products and shelves that they name, so that a page can link to those. */
@Internal
public record Phrase(List<Part> parts) {
    /** A run of the words. */
    public sealed interface Part {
        String text();
    }

    /** Words that name nothing. */
    public record Words(String text) implements Part {}

    /** The name of a product. */
    public record OfProduct(String text, ResultProduct product) implements Part {}

    /** The name of a shelf. */
    public record OfShelf(String text, ShelfName shelf) implements Part {}

    /** Fills each {@code %s} of a template of ours with a product, a part or a text. */
    @SuppressWarnings("AnnotateFormatMethod") // Only %s has a meaning here.
    public static Phrase of(String template, Object... values) {
        String[] between = template.split("%s", -1);
        if (between.length != values.length + 1) {
            throw new IllegalArgumentException(values.length + " values do not fit the template " + template);
        }
        List<Part> parts = new ArrayList<>(List.of(new Words(between[0])));
        for (int at = 0; at < values.length; at++) {
            parts.add(partOf(values[at]));
            parts.add(new Words(between[at + 1]));
        }
        return new Phrase(List.copyOf(parts));
    }

    private static Part partOf(Object value) {
        if (value instanceof ResultProduct product) {
            return new OfProduct(product.title(), product);
        }
        return value instanceof Part part ? part : new Words(value.toString());
    }

    public String text() {
        return parts.stream().map(Part::text).collect(Collectors.joining());
    }

    public Stream<ResultProduct> products() {
        return parts.stream().flatMap(part -> part instanceof OfProduct named ? Stream.of(named.product) : Stream.of());
    }
}
