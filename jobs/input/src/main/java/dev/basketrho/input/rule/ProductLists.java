package dev.basketrho.input.rule;

import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.ListCells;
import java.util.List;
import java.util.Optional;

/** Where each basket has one row, its "product" may be a list of them. */
final class ProductLists {
    private ProductLists() {}

    static Optional<String> apply(Draft draft) {
        List<Integer> product = draft.fields(Column.PRODUCT_ID);
        boolean hasOneRowEach =
                draft.baskets().stream().filter(basket -> basket.size() == 1).count()
                        >= 0.9 * draft.baskets().size();
        if (product.size() > 1 || !hasOneRowEach) {
            return Optional.empty();
        }
        int field = product.get(0);
        return ListCells.separatorOf(
                        draft.cells().filled(field), draft.named("list").contains(field))
                .map(separator -> ListCells.reason(draft.name(field), draft.splitProducts(separator)));
    }
}
