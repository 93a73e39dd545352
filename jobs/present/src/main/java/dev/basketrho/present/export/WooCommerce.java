package dev.basketrho.present.export;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.result.Result;
import dev.basketrho.result.folder.CsvTable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A file for WooCommerce's product importer. Its upsells are alternatives, and its cross-sells are shown with the cart. */
@Internal
public final class WooCommerce {
    /** The importer takes id:7 for a post's number, strips tags, and keeps the apostrophe that would guard a formula. */
    private static final Pattern SKU = Pattern.compile("(?!id:\\d+$)[^=+@\\-\\\\<\\p{Cntrl}][^\\\\<\\p{Cntrl}]*");

    private WooCommerce() {}

    public static void write(Result result, int limit, OutputStream out, Consumer<String> warnings) throws IOException {
        ShopLinks links = new ShopLinks(
                result,
                id -> Optional.of(id).filter(SKU.asMatchPredicate()),
                "WooCommerce's importer would misread a SKU with \\ or <, or that starts with id:, =, +, - or @.",
                warnings);
        try (CsvTable file = new CsvTable(out, List.of("SKU", "Upsells", "Cross-sells"))) {
            for (String product : links.products()) {
                file.row(
                        CsvTable.id(product),
                        cell(links.of(product, limit, FeedKind.SUBSTITUTE, FeedKind.SIMILAR)),
                        cell(links.of(product, limit, FeedKind.COMPLEMENT)));
            }
        }
    }

    private static String cell(List<String> skus) {
        return skus.stream().map(sku -> sku.replace(",", "\\,")).collect(Collectors.joining(", "));
    }
}
