package dev.basketrho.cli.option;

import dev.basketrho.api.AlertSensitivity;
import dev.basketrho.batch.AnalysisSettings;
import dev.basketrho.core.Durations;
import dev.basketrho.core.Internal;
import dev.basketrho.core.Micros;
import dev.basketrho.input.ReadOptions;
import dev.basketrho.stream.Retention;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.customer.CustomerSettings;
import java.util.ListResourceBundle;
import java.util.Locale;

/**
 * Supplies the defaults that the options' descriptions quote as {@code ${bundle:default.NAME}}. These options have no value
 * until the user gives one, because a savepoint's value comes before the default.
 */
@Internal
public final class OptionDefaults extends ListResourceBundle {
    @Override
    protected Object[][] getContents() {
        StreamSettings stream = StreamSettings.DEFAULTS;
        return new Object[][] {
            {"default.window", stream.windowText()},
            {"default.basket-gap", Durations.format(stream.basketGap())},
            {"default.max-basket-size", Integer.toString(stream.maxBasketSize())},
            {"default.timezone", stream.timezone().getId()},
            {"default.min-baskets", Long.toString(stream.eligibility().minBaskets())},
            {"default.min-units", Micros.toText(stream.eligibility().minUnitsMicros())},
            {"default.top-k", Integer.toString(stream.topK())},
            {"default.min-change", Double.toString(stream.minChange())},
            {"default.basket-retention", Durations.format(stream.retention().baskets())},
            {"default.ledger-retention", Durations.format(stream.retention().ledger())},
            {"default.customer-retention", Durations.format(CustomerSettings.DEFAULT_RETENTION)},
            {"default.max-customer-lines", Long.toString(CustomerSettings.DEFAULT_MAX_LINES)},
            {"default.live-sales-retention", Durations.format(Retention.LIVE_SALES)},
            {"default.live-max-future", Durations.format(ReadOptions.NEAR_FUTURE)},
            {"default.file-max-future", Durations.format(ReadOptions.FAR_FUTURE)},
            {"default.alert-period", Durations.format(AlertSensitivity.USUAL_PERIOD)},
            {"default.lasso", AnalysisSettings.DEFAULT_LASSO.name().toLowerCase(Locale.ROOT)},
        };
    }
}
