package dev.basketrho.result;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.basketrho.core.Internal;
import dev.basketrho.core.price.DemandModel;
import dev.basketrho.core.price.DemandModel.SelfTest;
import dev.basketrho.core.price.ProductDemand;
import dev.basketrho.core.price.Verdict;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The figures that sum up a demand model, for summary.json, the report's headline and the end of a run. */
@Internal
public record DemandOverview(DemandModel model) {
    public long count(Predicate<Verdict> isCounted) {
        return verdicts().filter(isCounted).count();
    }

    private Stream<Verdict> verdicts() {
        return model.products().values().stream().map(ProductDemand::verdict);
    }

    /** Returns the commonest reason why the data cannot tell, or nothing if it can tell for every product. */
    public Optional<Verdict> mainObstacle() {
        return verdicts()
                .filter(verdict -> !verdict.canTell())
                .distinct()
                .sorted()
                .max(Comparator.comparingLong(verdict -> count(verdict::equals)));
    }

    /** Returns the median own-price elasticity of the products for which the data can tell, or NaN if there are none. */
    public double medianOwnPrice() {
        double[] all = model.products().values().stream()
                .filter(demand -> demand.verdict().canTell())
                .mapToDouble(demand -> demand.own().elasticity())
                .sorted()
                .toArray();
        return all.length == 0 ? Double.NaN : (all[(all.length - 1) / 2] + all[all.length / 2]) / 2;
    }

    /** Fills the object {@code demand_model} of summary.json. */
    public void writeTo(ObjectNode json) {
        json.put("period", model.period().title())
                .put("periods", model.periods())
                .put("stores", model.stores().size())
                .put("products", model.products().size())
                .put("median_own_price", finiteOrNull(medianOwnPrice()));
        ObjectNode verdicts = json.putObject("verdicts");
        for (Verdict verdict : Verdict.values()) {
            verdicts.put(verdict.title(), count(verdict::equals));
        }
        SelfTest test = model.test();
        if (test == null) {
            json.putNull("self_test");
        } else {
            json.putObject("self_test")
                    .put("periods", test.periods())
                    .put("error_with_effects", finiteOrNull(test.errorWithEffects()))
                    .put("error_without", finiteOrNull(test.errorWithout()))
                    .put("passed", test.passed());
        }
    }

    private static @Nullable Double finiteOrNull(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
