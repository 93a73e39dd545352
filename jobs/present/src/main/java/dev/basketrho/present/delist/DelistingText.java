package dev.basketrho.present.delist;

import static dev.basketrho.present.text.NumberText.count;
import static dev.basketrho.present.text.NumberText.money;
import static dev.basketrho.present.text.NumberText.percent;
import static dev.basketrho.present.text.NumberText.quantity;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.Transfers;
import dev.basketrho.decide.delist.CustomersAtRisk;
import dev.basketrho.decide.delist.Delisting;
import dev.basketrho.decide.range.CurrentRange;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.range.Shelves;
import dev.basketrho.decide.range.Total;
import dev.basketrho.present.terminal.TextLines;
import dev.basketrho.present.terminal.TotalsTable;
import dev.basketrho.present.text.NumberText;
import dev.basketrho.present.text.SalesText;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.SalesPeriod;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Explains a delisting to a category manager, as lines for a terminal. */
@Internal
public final class DelistingText {
    private static final int MOST_DESTINATIONS = 3;
    private static final int MOST_GAINS = 10;
    private static final int MOST_SPARED = 30;

    /** A gain under this part of the largest is only added to the rest. */
    private static final double LEAST_GAIN_SHOWN = 0.02;

    private final Delisting delisting;
    private final Shelves shelves;
    private final CurrentRange range;
    private final RunSummary summary;
    private final TextLines lines = new TextLines();

    private DelistingText(Delisting delisting, Shelves shelves, CurrentRange range) {
        this.delisting = delisting;
        this.shelves = shelves;
        this.range = range;
        summary = range.result().summary().orElseThrow();
    }

    /** Explains the cut of products that the user has named. */
    public static List<String> ofNamed(Delisting delisting, Shelves shelves, CurrentRange range) {
        DelistingText text = new DelistingText(delisting, shelves, range);
        text.lines.add("Cutting " + count(delisting.cuts().size(), "product") + " from " + shelves.title() + ".");
        text.addOutcome();
        return text.lines.toList();
    }

    /** Explains the cuts that were chosen, of which the user asked for {@code asked}. */
    public static List<String> ofChosen(Delisting delisting, Shelves shelves, int asked, CurrentRange range) {
        DelistingText text = new DelistingText(delisting, shelves, range);
        int size = shelves.products().size();
        boolean hasPrices = shelves.products().stream().anyMatch(product -> !Double.isNaN(product.price()));
        text.lines.add("Cutting " + count(delisting.cuts().size()) + " of the " + count(size, "product") + " in "
                + shelves.title() + ", chosen to lose the " + (hasPrices ? "least revenue." : "fewest units."));
        if (delisting.cuts().size() < asked) {
            text.lines.add("You asked for " + count(asked) + ", but "
                    + (delisting.cuts().size() == size
                            ? "there are no more."
                            : "the others are new, seasonal or in --keep."));
        }
        text.addOutcome();
        text.addSpared();
        return text.lines.toList();
    }

    private void addOutcome() {
        SalesPeriod period = summary.salesPeriod();
        lines.add("The figures are the sales " + period.inWords() + "."
                + (period.isEstimated() ? " " + SalesText.ESTIMATED_UNITS : ""));
        if (!delisting.cuts().isEmpty()) {
            lines.addHeading("What is cut, and where its units go");
            for (int at = 0; at < delisting.cuts().size(); at++) {
                addCut(at + 1, delisting.cuts().get(at));
            }
            addGains();
            addTotals();
            addAssumption();
            addCustomers();
        }
    }

    private void addCut(int number, Delisting.Cut cut) {
        RangeProduct product = cut.product();
        lines.add(String.format(Locale.ROOT, "%4d. ", number) + nameOf(product) + ": " + units(product.units())
                + (Double.isNaN(product.price()) ? "" : ", revenue " + money(product.units() * product.price()))
                + remarkOn(product));
        if (product.units() == 0) {
            return;
        }
        List<Transfers.Destination> destinations = cut.destinations();
        destinations.stream()
                .limit(MOST_DESTINATIONS)
                .forEach(to -> lines.addRow(percent(to.share()), "to " + nameOf(range.product(to.id()))));
        double toOthers = destinations.stream()
                .skip(MOST_DESTINATIONS)
                .mapToDouble(Transfers.Destination::share)
                .sum();
        if (toOthers > 0) {
            lines.addRow(percent(toOthers), "to " + count(destinations.size() - MOST_DESTINATIONS, "other product"));
        }
        lines.addRow(percent(Math.max(0, 1 - cut.shareRetained())), "lost" + whyAllIsLost(cut));
    }

    private String whyAllIsLost(Delisting.Cut cut) {
        if (cut.product().transfers().destinations().isEmpty()) {
            return ", because no product is known to take its place";
        }
        return cut.destinations().isEmpty() && delisting.retained().value() > 0
                ? ", because the products that could take its place are cut too, or are not offered"
                : "";
    }

    private static String remarkOn(RangeProduct product) {
        if (!product.availability().isOffered()) {
            return ". It is not offered now (" + product.availability().inWords()
                    + "), so this change may have happened already";
        } else if (product.units() == 0) {
            return ". It did not sell in the period, so the cut changes nothing";
        } else if (product.sales().isNew()) {
            return ". It is new, so these sales understate it";
        } else if (product.sales().isSeasonal()) {
            return ". It is seasonal";
        }
        return product.sales().partOfPeriod() < 0.9
                ? ", in about " + percent(product.sales().partOfPeriod()) + " of the period"
                : "";
    }

    private void addGains() {
        List<Delisting.Gain> gains = delisting.gains();
        if (gains.isEmpty()) {
            return;
        }
        lines.addHeading("Who gains, in units");
        long shown = gains.stream()
                .limit(MOST_GAINS)
                .filter(gain -> gain.units() >= gains.get(0).units() * LEAST_GAIN_SHOWN)
                .count();
        gains.stream()
                .limit(shown)
                .forEach(gain -> lines.addRow(
                        "+" + quantity(gain.units()),
                        nameOf(gain.product()) + ", which sold "
                                + quantity(gain.product().units())));
        if (gains.size() > shown) {
            double rest = gains.stream()
                    .skip(shown)
                    .mapToDouble(Delisting.Gain::units)
                    .sum();
            lines.addRow(
                    "+" + quantity(rest), count(gains.size() - shown, "other product") + ", which --out FILE lists");
        }
    }

    private void addTotals() {
        Total revenue = delisting.total(shelves.products(), RangeProduct::price);
        Total margin = delisting.total(shelves.products(), RangeProduct::margin);
        lines.addHeading("The sales of " + shelves.title());
        lines.addAll(TotalsTable.of(delisting.total(shelves.products(), product -> 1), revenue, margin));
        Set<String> here = shelves.products().stream().map(RangeProduct::id).collect(Collectors.toSet());
        double elsewhere = delisting.gains().stream()
                .filter(gain -> !here.contains(gain.product().id()))
                .mapToDouble(Delisting.Gain::units)
                .sum();
        if (elsewhere >= 0.5) {
            lines.add("The figures after the cut include " + units(elsewhere) + " that other shelves gain.");
        }
        if (revenue.covered() == 0) {
            lines.add(
                    "These products have no prices. For the revenue, add a price column to the receipts or to the --catalog.");
            return;
        }
        NumberText.coverage("revenue", revenue, "products that have a price").ifPresent(lines::add);
        TotalsTable.marginCoverage(margin, "products that have a price and a cost")
                .ifPresent(lines::add);
    }

    private void addAssumption() {
        lines.addHeading("The assumption");
        lines.add("If a sure substitute remains, " + delisting.retained().inPercent()
                + " of a cut product's units stay in the shop. Fewer stay if what remains is less alike.");
        lines.add("Receipts cannot show this share, so try others, such as --retained 30% and --retained 70%.");
    }

    private void addCustomers() {
        lines.addHeading("Customers who would have nothing left of what they bought on the shelf");
        List<CustomersAtRisk> all = CustomersAtRisk.of(delisting, range);
        if (all.isEmpty()) {
            lines.add("They cannot be counted, because "
                    + (summary.shareWithHousehold() > 0
                            ? "no identified customer bought there in the period."
                            : "the result has no customers. That needs a customer_id column in the receipts."));
        }
        for (CustomersAtRisk shelf : all) {
            String title = Shelves.titleOf(shelf.shelf());
            lines.add("In " + title + ": " + (shelf.isLowerBound() ? "at least " : "")
                    + count(Math.round(shelf.customers()))
                    + " of " + count(Math.round(shelf.ofShelf()), "identified customer")
                    + (Math.round(shelf.oneTime()) > 0
                            ? ", of whom " + count(Math.round(shelf.oneTime())) + " bought there only once."
                            : "."));
        }
    }

    private void addSpared() {
        if (!summary.salesPeriod().hasHistory()) {
            lines.add("");
            lines.add("New and seasonal products cannot be recognised, because "
                    + (summary.salesPeriod().lastDay() == null
                            ? "the receipts have no dates"
                            : "the savepoint has too little of the sales by day")
                    + ". Name any that you know of in --keep.");
        }
        addSpared(
                "Not chosen, because they are new",
                shelves.products().stream().filter(product -> product.sales().isNew()));
        addSpared(
                "Not chosen, because they sell mostly in one season",
                shelves.products().stream().filter(product -> product.sales().isSeasonal()));
        addSpared("Not counted, because they are not offered now or are out of season", shelves.notOffered().stream());
    }

    private void addSpared(String heading, Stream<RangeProduct> products) {
        List<RangeProduct> spared =
                products.sorted(Comparator.comparingDouble(RangeProduct::units)).toList();
        if (!spared.isEmpty()) {
            lines.addHeading(heading);
            spared.stream()
                    .limit(MOST_SPARED)
                    .forEach(product -> lines.add("      " + nameOf(product) + ": " + units(product.units())
                            + (product.isInRange()
                                    ? ""
                                    : ", " + product.availability().inWords())));
        }
        if (spared.size() > MOST_SPARED) {
            lines.add("      and " + count(spared.size() - MOST_SPARED) + " that sold more");
        }
    }

    private static String units(double units) {
        return quantity(units) + (units == 1 ? " unit" : " units");
    }

    private static String nameOf(RangeProduct product) {
        return product.product().titleWithId();
    }
}
