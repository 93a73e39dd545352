package dev.basketrho.present.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.core.EscapedList;
import dev.basketrho.input.text.Excerpt;
import dev.basketrho.present.export.ShopFile.Row;
import dev.basketrho.result.folder.StoragePath;
import java.io.IOException;
import java.io.InputStream;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The products in a file from WooCommerce's Products &gt; Export. Each is known here by its ID. */
final class WooCommerceProducts {
    static final String UPSELLS = "Upsells";
    static final String CROSS_SELLS = "Cross-sells";

    private static final String REMEDY =
            "Download all products with all columns from Products > Export in WooCommerce, with your user's language set to English, and give that CSV file unchanged.";
    private static final List<String> REQUIRED =
            List.of("ID", "Type", "SKU", "Published", "Parent", UPSELLS, CROSS_SELLS);
    private static final int HEADER_BYTES = 1 << 16;
    private static final List<String> OPTIONAL = List.of("Name", "In stock?");
    private static final Pattern BY_ID = Pattern.compile("id:(\\d+)");

    /**
     * The importer takes 0 for no SKU and id:7 for an ID. It unescapes a leading apostrophe and a backslash, and it strips
     * tags, percent codes and extra spaces. It uses the text ::separator:: itself. A formula must not be in a cell at all.
     */
    private static final Pattern MISREAD =
            Pattern.compile("^0$|^id:\\d+$|^'?[=+@-]|[\\\\<\\p{Cntrl}]|%\\p{XDigit}{2}|^\\s|\\s$|\\s\\s|::separator::");

    private final ShopFile file;
    private final Map<String, Row> byId = new HashMap<>();
    private final Map<String, String> idsBySku = new HashMap<>();

    /** How many products have each SKU, as the shop's database compares them. */
    private final Map<String, Integer> skuCounts = new HashMap<>();

    private final ShopIndex skus = new ShopIndex();
    private final ShopIndex ids = new ShopIndex();
    private final ShopIndex names = new ShopIndex();

    WooCommerceProducts(StoragePath export) throws IOException {
        file = new ShopFile(export, ',', name -> REQUIRED.contains(name) || OPTIONAL.contains(name), REMEDY);
        REQUIRED.forEach(name -> file.require(name, Pattern.quote(name)));
        for (Row row : file.rows()) {
            String id = row.get("ID");
            if (!id.matches("[1-9]\\d*")) {
                throw file.refusal(row, Excerpt.of(id) + " is not a product's ID");
            } else if (byId.put(id, row) != null) {
                throw file.refusal(row, "the ID " + id + " occurs a second time");
            } else if (!skuOf(id).isEmpty()) {
                idsBySku.put(skuOf(id), id);
                skuCounts.merge(folded(skuOf(id)), 1, Integer::sum);
            }
        }
        if (byId.isEmpty()) {
            throw file.refusal("the file has no products");
        }
        file.rows().forEach(this::index);
    }

    /** Whether a file, which may be any kind of catalog, has all the columns that are needed of WooCommerce's export. */
    static boolean isExport(StoragePath file) throws IOException {
        if (!file.exists()) {
            return false;
        }
        try (InputStream in = file.read()) {
            String header = new String(in.readNBytes(HEADER_BYTES), UTF_8)
                    .lines()
                    .findFirst()
                    .orElse("");
            return List.of(header.replaceAll("[\"\\uFEFF]", "").split(",", -1)).containsAll(REQUIRED);
        }
    }

    static boolean isPlainSku(String sku) {
        return !sku.isEmpty() && !MISREAD.matcher(sku).find();
    }

    /** A variation's keys lead to its parent. A variation whose parent is not in the file cannot be found. */
    private void index(Row row) {
        Optional<String> product = isVariation(row) ? idOf(unescaped(row.get("Parent"))) : Optional.of(row.get("ID"));
        product.filter(id -> byId.containsKey(id) && !isVariation(rowOf(id))).ifPresent(id -> {
            skus.add(unescaped(row.get("SKU")), id, isPublished(id));
            ids.add(row.get("ID"), id, isPublished(id));
            names.add(unescaped(row.get("Name")), id, isPublished(id));
        });
    }

    /** An extension may give its variations a type of any name, so a parent also marks one. */
    private static boolean isVariation(Row row) {
        String type = row.get("Type");
        return type.contains("variation")
                || (!row.get("Parent").isEmpty() && !type.matches("(simple|variable|grouped|external)\\b.*"));
    }

    /** The exporter puts an apostrophe before a cell that starts like a formula. */
    private static String unescaped(String cell) {
        return cell.replaceFirst("^'(?=[=+@-])", "");
    }

    /** WordPress' tables compare texts without regard to case and accents. */
    private static String folded(String sku) {
        return Normalizer.normalize(sku, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT);
    }

    private Row rowOf(String id) {
        return Optional.ofNullable(byId.get(id)).orElseThrow();
    }

    ShopFile file() {
        return file;
    }

    /**
     * Returns the way to find the product that receipts name. They have SKUs, with names for the products that lack one, or
     * else IDs. A number can be one product's SKU and another's ID, so the kind that fits more products is used for all.
     */
    Function<String, Optional<String>> finderFor(Collection<String> sold) {
        boolean soldById = sold.stream().filter(ids::has).count()
                > sold.stream().filter(id -> skus.has(id) || names.has(id)).count();
        return id -> soldById ? ShopIndex.find(id, ids) : ShopIndex.find(id, skus, names);
    }

    boolean isPublished(String id) {
        return rowOf(id).get("Published").equals("1");
    }

    boolean canBeBought(String id) {
        return isPublished(id) && !rowOf(id).get("In stock?").equals("0");
    }

    String skuOf(String id) {
        return byId.containsKey(id) ? unescaped(rowOf(id).get("SKU")) : "";
    }

    /** Whether the importer reads the product's SKU as it is, and finds no other product by it. */
    boolean hasPlainSku(String id) {
        String sku = skuOf(id);
        return isPlainSku(sku) && skuCounts.getOrDefault(folded(sku), 0) == 1;
    }

    /** Returns the IDs in a product's column of links, or nothing if one of them cannot be told. */
    Optional<List<String>> linksOf(String id, String column) {
        List<String> links = new ArrayList<>();
        for (String reference : EscapedList.split(unescaped(rowOf(id).get(column)))) {
            if (!reference.isEmpty()) {
                Optional<String> linked = idOf(reference);
                if (linked.isEmpty()) {
                    return Optional.empty();
                }
                links.add(linked.get());
            }
        }
        return Optional.of(links);
    }

    /** The exporter refers to a product by its SKU, or as id:7 if it has none. */
    private Optional<String> idOf(String reference) {
        if (idsBySku.containsKey(reference)) {
            return Optional.ofNullable(idsBySku.get(reference))
                    .filter(id -> skuCounts.getOrDefault(folded(reference), 0) == 1);
        }
        return Optional.of(reference).filter(BY_ID.asMatchPredicate()).map(text -> text.substring("id:".length()));
    }
}
