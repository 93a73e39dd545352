package dev.basketrho.input.rule;

import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.ListCells;
import dev.basketrho.input.text.Lists;
import java.util.List;
import java.util.Optional;

/** Where each basket has one row, its "product" may be a list of them. */
final class ProductLists {
    private ProductLists() {}

    static Optional<String> apply(Draft draft) {
        List<Integer> product = draft.fields(Column.PRODUCT_ID);
        if (product.size() > 1 || !Lists.atLeast(0.9, draft.baskets(), basket -> basket.size() == 1)) {
            return Optional.empty();
        }
        int field = product.get(0);
        return ListCells.separatorOf(
                        draft.cells().filled(field), draft.named("list").contains(field))
                .map(separator -> ListCells.reason(draft.name(field), draft.splitProducts(separator)));
    }
}
