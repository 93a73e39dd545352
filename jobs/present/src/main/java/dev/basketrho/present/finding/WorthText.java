package dev.basketrho.present.finding;

import dev.basketrho.decide.finding.Scale;
import dev.basketrho.decide.finding.Worth;
import dev.basketrho.present.text.NumberText;
import dev.basketrho.result.RunSummary;
import java.util.List;
import java.util.stream.Stream;

/** Writes what a finding is worth, in words and as the last cells of a table's row. */
record WorthText(Scale scale) {
    static final String COLUMNS = "worth,worth_unit,worth_meaning,worth_period";

    /** Says what the figure is, as in "more margin a week". */
    String caption(Worth worth) {
        String unit = worth.measure().title();
        String period = scale.periodInBrief();
        return switch (worth.meaning()) {
            case GAIN -> "more " + unit + " " + period;
            case LOSS_AVOIDED -> unit + " loss avoided " + period;
            case AT_STAKE -> unit + " at stake " + period;
        };
    }

    /** Says how findings are valued and ranked, with each assumption. */
    String method(RunSummary summary) {
        String lacking =
                switch (scale.measure()) {
                    case MARGIN -> "";
                    case REVENUE -> ", because costs are lacking";
                    case UNITS -> ", because prices are lacking";
                };
        return "Worth is in " + scale.measure().title() + " " + scale.periodInWords() + lacking + ". "
                + (scale.sales().firstDay() == null || summary.isOfTotals()
                        ? ""
                        : "Counts of baskets may cover a longer time. ")
                + (scale.span().isPresent()
                        ? "A gain or an avoided loss is an average for the whole shop and for that one price, without suppliers' funding or other shelves. "
                        : "")
                + "Sales at stake are those that an action concerns, and are no gain, so only "
                + NumberText.percent(Worth.WEIGHT_OF_STAKE)
                + " of such a figure counts in the ranking.";
    }

    /** Returns a row's cells, followed by those of {@link #COLUMNS}. */
    List<Object> after(List<Object> cells, Worth worth) {
        return Stream.concat(
                        cells.stream(),
                        Stream.of(
                                NumberText.round(worth.amount()),
                                worth.measure().title(),
                                worth.meaning().title(),
                                scale.periodInWords()))
                .toList();
    }
}
