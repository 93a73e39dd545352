package dev.basketrho.batch.price;

import dev.basketrho.batch.pairs.PairFindings;
import dev.basketrho.batch.products.Scope;
import dev.basketrho.batch.products.StoredSales;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Shelf;
import dev.basketrho.core.feed.Basis;
import dev.basketrho.core.price.DemandModel;
import dev.basketrho.core.price.SalesPanel;
import dev.basketrho.core.price.fit.DemandFitter;
import dev.basketrho.core.price.fit.Relations;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Fits the demand model in the client, to all the real products in scope, whether or not they are eligible. */
@Internal
public final class DemandModelStep {
    private DemandModelStep() {}

    /** Returns nothing if no product has enough priced sales. It empties the stored sales, to make room for the fit. */
    public static Optional<DemandModel> fit(StoredSales sales, Scope scope, PairFindings pairs) {
        Map<String, String> shelves = new HashMap<>();
        Stream.concat(scope.realInScope().stream(), scope.rare().stream())
                .forEach(product -> shelves.put(
                        product.id(), Shelf.of(product.description()).key()));
        SalesPanel panel = new PackedPanel(sales, shelves.keySet(), scope.replacements());
        sales.clear();
        return panel.products().isEmpty()
                ? Optional.empty()
                : DemandFitter.fit(panel, id -> relationsOf(id, shelves.getOrDefault(id, ""), pairs));
    }

    private static Relations relationsOf(String id, String shelf, PairFindings pairs) {
        Map<String, Double> rivals = new LinkedHashMap<>();
        pairs.transfersOf(id).destinations().forEach(rival -> rivals.put(rival.id(), rival.share()));
        Map<String, Double> complements = new LinkedHashMap<>();
        pairs.recommendationsOf(id).complements().stream()
                .filter(complement -> !complement.basis().includes(Basis.BORROWED))
                .forEach(complement -> complements.put(complement.id(), complement.score()));
        return new Relations(shelf, rivals, complements);
    }
}
