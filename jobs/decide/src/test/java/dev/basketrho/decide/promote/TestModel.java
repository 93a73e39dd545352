package dev.basketrho.decide.promote;

import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.price.DemandModel;
import dev.basketrho.core.price.Effect;
import dev.basketrho.core.price.Period;
import dev.basketrho.core.price.ProductDemand;
import dev.basketrho.core.price.ProductDemand.Baseline;
import dev.basketrho.core.price.ProductDemand.Noise;
import dev.basketrho.core.price.Verdict;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultLists;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.ResultProduct.Status;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A shop without noise. In a day, the cola sells 100 at 2.00 and the lemonade 50 at 3.00, both on one shelf. The crisps sell 40 at
 * 1.00 on another. The cola's price takes from the lemonade and adds to the crisps.
 */
final class TestModel {
    final Map<String, String> costs = new HashMap<>(Map.of("cola", "1", "lemonade", "2", "crisps", "0.5"));
    final Map<String, ResultLists> lists = new HashMap<>();
    Period period = Period.DAY;
    Verdict verdict = Verdict.MEASURED;
    double own = -3;
    double cross = 0.5;
    String kind = "Display";
    float[] weekdays = {};

    private static Effect exact(double elasticity) {
        return new Effect(elasticity, elasticity, elasticity);
    }

    private ProductDemand demand(
            Verdict told,
            double elasticity,
            Map<String, Effect> rivals,
            Map<String, Effect> complements,
            Baseline whole) {
        return new ProductDemand(
                told,
                told.canTell() ? exact(elasticity) : Effect.NONE,
                rivals,
                complements,
                told.canTell() ? Map.of(kind, Math.log(1.5)) : Map.of(),
                whole,
                Map.of(),
                weekdays,
                new float[0],
                0.7 * whole.price(),
                whole.price(),
                new Noise(0, 1, true, 1));
    }

    ModelledRange build() {
        Map<String, ProductDemand> demands = Map.of(
                "cola", demand(verdict, own, Map.of(), Map.of(), new Baseline(100, 2)),
                "lemonade", demand(Verdict.MEASURED, -1, Map.of("cola", exact(cross)), Map.of(), new Baseline(50, 3)),
                "crisps", demand(Verdict.MEASURED, -1, Map.of(), Map.of("cola", exact(-0.25)), new Baseline(40, 1)));
        Map<String, ResultProduct> products = new HashMap<>();
        for (String id : demands.keySet()) {
            Map<String, String> attributes =
                    costs.containsKey(id) ? Map.of("cost", costs.getOrDefault(id, "")) : Map.of();
            ProductDescription labels =
                    new ProductDescription("", id.equals("crisps") ? "Snacks" : "Drinks", "", attributes);
            products.put(id, new ResultProduct(id, labels, Status.WITHOUT_RHO, 1, 0));
        }
        return new ModelledRange(
                new Result(products, lists, List.of(), null, Optional.empty(), Optional.empty()),
                new DemandModel(period, 100, 20_000, Map.of("a", 0.25, "b", 0.75), List.of("", kind), null, demands));
    }
}
