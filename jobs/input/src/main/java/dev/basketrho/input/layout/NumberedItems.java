package dev.basketrho.input.layout;

import dev.basketrho.input.words.ColumnNames;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Recognises columns such as "Item 1" and "Item 2", which hold one basket between them. */
final class NumberedItems {
    private static final Pattern NAME = Pattern.compile(
            "(item|product|sku|article|artikel|produkt|produit|producto|produto|prodotto|urun|商品)(id|name|no)?\\d{1,4}");

    private NumberedItems() {}

    private static boolean isItem(String name) {
        return NAME.matcher(ColumnNames.plain(name)).matches();
    }

    static List<Integer> fields(List<String> header) {
        List<Integer> fields = IntStream.range(0, header.size())
                .filter(field -> isItem(header.get(field)))
                .boxed()
                .toList();
        return fields.size() > 1 ? fields : List.of();
    }
}
