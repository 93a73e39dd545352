package dev.basketrho.core.price.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The regressions of all products, on the dates before some end. A product's coefficients are taken to scatter around those of
 * its shelf, and a shelf's around the shop's. So a product with little data gets its shelf's effects, and one with much gets its own.
 */
final class ShopFit {
    private static final int STEPS = 5;

    /** With fewer products, an effect of each date would absorb the effects of their prices. */
    private static final int PRODUCTS_FOR_DATE_EFFECTS = 20;

    private static final double DATE_DEVIATION = 0.3;

    /** The standard deviations of the own price's effect, of the two price indexes' effects, and of a promotion's. */
    private record Scatter(double own, double rivals, double complements, double promotion) {
        double[] forKinds(int kinds) {
            double[] deviations = new double[ProductRegression.BEFORE_PROMOTIONS + 1 + kinds];
            Arrays.fill(deviations, promotion);
            deviations[ProductRegression.OWN] = own;
            deviations[Link.RIVAL.coefficient] = rivals;
            deviations[Link.COMPLEMENT.coefficient] = complements;
            return deviations;
        }
    }

    private static final Scatter AMONG_SHOPS = new Scatter(3, 1, 0.5, 1);
    private static final Scatter AMONG_SHELVES = new Scatter(0.5, 0.25, 0.15, 0.15);
    private static final Scatter WITHIN_SHELF = new Scatter(0.6, 0.35, 0.15, 0.2);

    final ShopSeries shop;
    final int end;
    final List<ProductRegression> regressions;

    /** What holidays, the weather and the weekday do to all products on each date. */
    final double[] dateEffects;

    /** For each product, what the other products say about its coefficients, and that together with its own evidence. */
    final Evidence[] priors;

    final Evidence[] posteriors;

    ShopFit(ShopSeries shop, int end) {
        this.shop = shop;
        this.end = end;
        int size = shop.products.size();
        regressions = IntStream.range(0, size)
                .parallel()
                .mapToObj(product -> new ProductRegression(shop, product, end))
                .toList();
        dateEffects = new double[end];
        priors = new Evidence[size];
        posteriors = new Evidence[size];
        for (int step = 0; step < STEPS; step++) {
            List<Evidence> own = regressions.parallelStream()
                    .map(regression -> regression.linearise(dateEffects))
                    .toList();
            pool(own);
            IntStream.range(0, size)
                    .parallel()
                    .forEach(product -> regressions.get(product).moveTo(posteriors[product].mean()));
            // The residuals are from before this step, so the last step leaves the dates as the residuals saw them.
            if (size >= PRODUCTS_FOR_DATE_EFFECTS && step < STEPS - 1) {
                updateDateEffects();
            }
        }
    }

    /** Passes the evidence up from the products to the shop, and down again. No product's prior includes its own evidence. */
    private void pool(List<Evidence> own) {
        double[] withinShelf = WITHIN_SHELF.forKinds(shop.kinds());
        double[] amongShelves = AMONG_SHELVES.forKinds(shop.kinds());
        List<Evidence> aboutShelf = own.parallelStream()
                .map(evidence -> evidence.withScatter(withinShelf))
                .toList();
        List<Evidence> shelves = shop.shelves.stream()
                .map(shelf -> shelf.stream()
                        .map(aboutShelf::get)
                        .reduce(Evidence.none(withinShelf.length), (sum, more) -> sum.plus(more, 1)))
                .toList();
        Evidence whole = shelves.stream()
                .reduce(
                        Evidence.prior(AMONG_SHOPS.forKinds(shop.kinds())),
                        (sum, shelf) -> sum.plus(shelf.withScatter(amongShelves), 1));
        for (int at = 0; at < shelves.size(); at++) {
            Evidence shelf = whole.plus(shelves.get(at).withScatter(amongShelves), -1)
                    .withScatter(amongShelves)
                    .plus(shelves.get(at), 1);
            for (int product : shop.shelves.get(at)) {
                priors[product] = shelf.plus(aboutShelf.get(product), -1).withScatter(withinShelf);
                posteriors[product] = priors[product].plus(own.get(product), 1);
            }
        }
    }

    private void updateDateEffects() {
        double[] residuals = new double[end];
        double[] weights = new double[end];
        for (ProductRegression regression : regressions) {
            for (int date = 0; date < end; date++) {
                residuals[date] += regression.residuals[date] / regression.dispersion;
                weights[date] += regression.weights[date] / regression.dispersion;
            }
        }
        // The products' levels have already taken up the mean of the residuals.
        double mean = Arrays.stream(residuals).sum()
                / Math.max(Double.MIN_NORMAL, Arrays.stream(weights).sum());
        double prior = 1 / (DATE_DEVIATION * DATE_DEVIATION);
        for (int date = 0; date < end; date++) {
            double step =
                    (residuals[date] - mean * weights[date] - prior * dateEffects[date]) / (weights[date] + prior);
            dateEffects[date] += Math.max(-1, Math.min(1, step));
        }
    }
}
