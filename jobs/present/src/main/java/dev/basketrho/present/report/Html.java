package dev.basketrho.present.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.present.finding.Finding;
import dev.basketrho.present.finding.Phrase;
import dev.basketrho.result.ResultProduct;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Markup, as opposed to text, which gets into it only by being escaped. */
record Html(String markup) {
    static final Html EMPTY = new Html("");

    /** Fills each {@code %s} of a template of ours. */
    @SuppressWarnings("AnnotateFormatMethod") // The values are escaped on the way, so only %s fits.
    static Html of(String template, Object... values) {
        return new Html(String.format(
                Locale.ROOT, template, Arrays.stream(values).map(Html::escape).toArray()));
    }

    /** Links to the product's card. */
    static Html link(ResultProduct product) {
        return link(product, product.title());
    }

    /** A product that no analysis has counted may have no card, so it is only named. */
    static Html link(ResultProduct product, String text) {
        return product.status() == ResultProduct.Status.UNKNOWN
                ? of("%s", text)
                : of("<a href=\"#product/%s\">%s</a>", encode(product.id()), text);
    }

    /** Links the products that a phrase names to their cards, and its shelves to their pages if the review has those. */
    static Html linked(Phrase phrase, ShopReview review) {
        return new Html(
                phrase.parts().stream().map(part -> linked(part, review).markup).collect(Collectors.joining()));
    }

    private static Html linked(Phrase.Part part, ShopReview review) {
        if (part instanceof Phrase.OfProduct named) {
            return link(named.product(), named.text());
        }
        return part instanceof Phrase.OfShelf named && review.reviewed().contains(named.shelf())
                ? of(
                        "<a href=\"#shelf/%s/%s\">%s</a>",
                        encode(named.shelf().category()), encode(named.shelf().subcategory()), named.text())
                : of("%s", part.text());
    }

    /** Links to all the cases of a finding. */
    static Html linkToFinding(Finding finding, String text) {
        return of("<a href=\"#findings/%s\">%s</a>", encode(finding.file().tableName()), text);
    }

    /** Percent-encodes one part of a view's address. */
    private static String encode(String part) {
        return URLEncoder.encode(part, UTF_8).replace("+", "%20");
    }

    /** Shows the first items in a list, and folds the others away under a label that is made from their number. */
    static Html folded(String listTemplate, List<Html> items, int shown, IntFunction<String> label) {
        Html first = of(listTemplate, join(items.stream().limit(shown)));
        return items.size() <= shown
                ? first
                : of(
                        "%s<details><summary>%s</summary>%s</details>",
                        first,
                        label.apply(items.size() - shown),
                        of(listTemplate, join(items.stream().skip(shown))));
    }

    static Html join(Stream<Html> parts) {
        return new Html(parts.map(Html::markup).collect(Collectors.joining("\n")));
    }

    static String escape(Object value) {
        return value instanceof Html html
                ? html.markup
                : value.toString()
                        .replace("&", "&amp;")
                        .replace("<", "&lt;")
                        .replace(">", "&gt;")
                        .replace("\"", "&quot;")
                        .replace("'", "&#39;");
    }
}
