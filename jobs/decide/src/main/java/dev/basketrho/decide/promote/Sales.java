package dev.basketrho.decide.promote;

import dev.basketrho.core.Internal;
import dev.basketrho.decide.range.Total;
import java.util.stream.Stream;

/** The expected sales of some products, as usual and after a decision. The margin leaves out the products without a cost. */
@Internal
public record Sales(Total units, Total revenue, Total margin) {
    private static final Sales NONE = new Sales(Total.ZERO, Total.ZERO, Total.ZERO);

    public static Sales of(Stream<Change> changes) {
        return changes.map(Change::sales).reduce(NONE, Sales::plus);
    }

    Sales plus(Sales other) {
        return new Sales(units.plus(other.units), revenue.plus(other.revenue), margin.plus(other.margin));
    }

    /** Returns these sales, after a part of them has changed. */
    Sales changedBy(Sales part) {
        return new Sales(
                units.changedBy(part.units.change()),
                revenue.changedBy(part.revenue.change()),
                margin.changedBy(part.margin.change()));
    }
}
