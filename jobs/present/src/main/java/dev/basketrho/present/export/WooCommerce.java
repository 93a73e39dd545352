package dev.basketrho.present.export;

import dev.basketrho.core.EscapedList;
import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.result.Result;
import dev.basketrho.result.folder.CsvTable;
import dev.basketrho.result.folder.StoragePath;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A file for WooCommerce's product importer. Its upsells are alternatives, and its cross-sells are shown with the cart.
 *
 * <p>The importer creates a placeholder product for a linked SKU that it cannot find, and a variation has no links of its
 * own. So the file names only products of the shop's own export, and names each variation's parent in its place. It has no
 * column Type, by which the importer would convert a product.
 */
@Internal
public final class WooCommerce {
    /** One row of the file. The links are IDs. */
    private record Change(String id, String sku, List<String> upsells, List<String> crossSells) {}

    private final WooCommerceProducts shop;

    /** Reads the file from WooCommerce's Products &gt; Export. */
    public WooCommerce(StoragePath export) throws IOException {
        shop = new WooCommerceProducts(export);
    }

    public static boolean isExport(StoragePath file) throws IOException {
        return WooCommerceProducts.isExport(file);
    }

    /** Writes the links without the shop's export, and takes each product's id as its SKU. Returns the number of products. */
    public static int writeBySku(Result result, int limit, OutputStream out, Consumer<String> warnings)
            throws IOException {
        ShopLinks links = new ShopLinks(
                result,
                id -> Optional.of(id).filter(WooCommerceProducts::isPlainSku),
                sku -> true,
                "WooCommerce's importer would misread such a SKU.",
                warnings);
        warnings.accept(
                "without --shop-export, the file is not checked against the shop. Its import replaces or erases the links that a product has,"
                        + " creates a placeholder for each linked SKU that the shop lacks, and has no effect on variations."
                        + " For a safe import, download Products > Export in WooCommerce, and give that file to --shop-export.");
        try (CsvTable file =
                new CsvTable(out, List.of("SKU", WooCommerceProducts.UPSELLS, WooCommerceProducts.CROSS_SELLS))) {
            for (String sku : links.products()) {
                file.row(
                        sku,
                        cellOf(links.alternatives(sku, limit, FeedKind.SUBSTITUTE, FeedKind.SIMILAR).stream()
                                .limit(limit)),
                        cellOf(links.complements(sku).stream().limit(limit)));
            }
        }
        return links.products().size();
    }

    /** Writes the products whose links change, and returns how many they are. */
    public int write(Result result, LinkRules rules, OutputStream out, Consumer<String> warnings) throws IOException {
        shop.file().warnIfOld("The import would undo any change since then to a product's links.", warnings);
        List<Change> changes = changes(result, rules, warnings);
        List<String> withoutSku = changes.stream()
                .filter(change -> change.sku.isEmpty())
                .map(Change::id)
                .toList();
        ShopLinks.warnOf(
                withoutSku,
                "are named by their ID",
                "they have no SKU. Import the file only into the site that the export came from, and tick \"Update existing products\", or the importer adds an empty product for each.",
                warnings);
        List<String> header = List.of("SKU", WooCommerceProducts.UPSELLS, WooCommerceProducts.CROSS_SELLS, "ID");
        int columns = withoutSku.isEmpty() ? header.size() - 1 : header.size();
        try (CsvTable file = new CsvTable(out, header.subList(0, columns))) {
            for (Change change : changes) {
                // With both an ID and a SKU, a row would overwrite a SKU that has changed since the export.
                String id = change.sku.isEmpty() ? change.id : "";
                file.row(Stream.of(change.sku, cell(change.upsells), cell(change.crossSells), id)
                        .limit(columns)
                        .toArray());
            }
        }
        return changes.size();
    }

    private List<Change> changes(Result result, LinkRules rules, Consumer<String> warnings) {
        ShopLinks links = new ShopLinks(
                result,
                shop.finderFor(result.ids()),
                shop::canBeBought,
                "the shop's export does not have exactly one product with that SKU, ID or name.",
                warnings);
        List<Change> changes = new ArrayList<>();
        List<String> misread = new ArrayList<>();
        List<String> unknownLinks = new ArrayList<>();
        for (String id : links.products().stream().filter(shop::isPublished).toList()) {
            String sku = shop.skuOf(id);
            Optional<List<String>> upsells = shop.linksOf(id, WooCommerceProducts.UPSELLS);
            Optional<List<String>> crossSells = shop.linksOf(id, WooCommerceProducts.CROSS_SELLS);
            if (!sku.isEmpty() && !shop.hasPlainSku(id)) {
                misread.add(sku);
            } else if (upsells.isEmpty() || crossSells.isEmpty()) {
                unknownLinks.add(sku.isEmpty() ? id : sku);
            } else {
                List<String> alternatives =
                        links.alternatives(id, rules.limit(), FeedKind.SUBSTITUTE, FeedKind.SIMILAR);
                Change change = new Change(
                        id,
                        sku,
                        rules.merge(upsells.get(), alternatives),
                        rules.merge(crossSells.get(), links.complements(id)));
                if (!change.equals(new Change(id, sku, upsells.get(), crossSells.get()))) {
                    changes.add(change);
                }
            }
        }
        ShopLinks.warnOf(
                misread,
                "get no links",
                "the importer would change their SKU, or confuse it with another. Give them unique SKUs of letters, digits and inner dashes.",
                warnings);
        ShopLinks.warnOf(
                unknownLinks,
                "get no links",
                "they link to a product that is not in the shop's export. Export all products, and remove links to products in the trash.",
                warnings);
        changes.sort(Comparator.comparing(Change::sku));
        return changes;
    }

    private String cell(List<String> ids) {
        return cellOf(ids.stream().map(id -> shop.hasPlainSku(id) ? shop.skuOf(id) : "id:" + id));
    }

    private static String cellOf(Stream<String> references) {
        return references.map(EscapedList::escape).collect(Collectors.joining(", "));
    }
}
