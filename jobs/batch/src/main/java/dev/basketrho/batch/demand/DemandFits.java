package dev.basketrho.batch.demand;

import dev.basketrho.core.Internal;
import dev.basketrho.core.demand.GroupSales;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;

/**
 * The regressions, by group and product.
 *
 * @param tradingDays -1 if the daily sales were not read
 */
@Internal
public record DemandFits(List<ProductFit> fits, int tradingDays) implements Serializable {
    public static final DemandFits NONE = new DemandFits(List.of(), -1);

    static DemandFits join(List<DemandFits> parts) {
        return new DemandFits(
                parts.stream()
                        .flatMap(part -> part.fits.stream())
                        .sorted(Comparator.comparing(ProductFit::group).thenComparing(ProductFit::product))
                        .toList(),
                parts.get(0).tradingDays);
    }

    /** Over the products whose price has changed for more than a day or two; NaN if there are none. */
    public double medianOwnElasticity() {
        double[] own = fits.stream()
                .filter(ProductFit::isOwnMeasured)
                .mapToDouble(ProductFit::own)
                .sorted()
                .toArray();
        return own.length == 0 ? Double.NaN : (own[(own.length - 1) / 2] + own[own.length / 2]) / 2;
    }

    public String whyNone() {
        String start = "The paper's regression gives no elasticities: ";
        if (tradingDays < 0) {
            return start
                    + "no product was sold in enough baskets to be analysed. Lower --min-baskets, or give more receipts.";
        }
        if (tradingDays == 0) {
            return "There are no elasticities: the receipts have no prices. Each receipt line needs a price and a timestamp.";
        }
        return start + "a product needs sales with a price on " + GroupSales.LEAST_DAYS
                + " days, and no analysed product has that many. The receipts cover " + tradingDays
                + (tradingDays == 1 ? " trading day." : " trading days.");
    }
}
