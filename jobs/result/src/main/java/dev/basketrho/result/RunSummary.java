package dev.basketrho.result;

import com.fasterxml.jackson.databind.JsonNode;
import dev.basketrho.core.Internal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The counts, settings and main figures of an analysis. It wraps summary.json, which docs/output.md describes. */
@Internal
public record RunSummary(JsonNode json) {
    /** The key, among the skipped steps, of the note that the cluster tree has only the best-sellers. */
    public static final String WHOLE_TREE = "whole_tree";

    /** The {@code as_of} of receipts without dates, which all count as sold in the first second of 1970. */
    public static final Instant UNDATED = Instant.ofEpochSecond(1);

    /** Returns the whole number at a JSON pointer such as {@code /baskets}, or 0 if there is none. */
    public long count(String pointer) {
        return json.at(pointer).asLong();
    }

    /** Returns the number at a JSON pointer, or NaN if there is none. */
    public double figure(String pointer) {
        return json.at(pointer).isNumber() ? json.at(pointer).asDouble() : Double.NaN;
    }

    public Optional<String> text(String pointer) {
        return Optional.ofNullable(json.at(pointer).textValue());
    }

    public Optional<Instant> time(String pointer) {
        return text(pointer).map(Instant::parse);
    }

    public long baskets() {
        return count("/baskets");
    }

    /** Returns the assumption that transfers.csv was written with. */
    public RetainedShare retained() {
        return new RetainedShare(json.at("/settings/retained").asDouble(RetainedShare.DEFAULT.value()));
    }

    public SalesPeriod salesPeriod() {
        return SalesPeriod.fromJson(json.path("sales_period"));
    }

    /** Returns the share of the counted baskets whose household the analysis knew, which is 0 without customers. */
    public double shareWithHousehold() {
        return Math.min(1, (double) count("/baskets_with_household") / (double) Math.max(1, baskets()));
    }

    public ZoneId timezone() {
        return ZoneId.of(json.at("/settings/timezone").asText());
    }

    /** Returns the texts of the {@linkplain ResultWarning warnings} about the whole result. */
    public List<String> warnings() {
        return json.path("warnings").valueStream().map(JsonNode::asText).toList();
    }

    /** Whether the analysis found only totals for a period, each of which counts as a basket. */
    public boolean isOfTotals() {
        return json.path("totals_only").asBoolean();
    }

    public boolean warnsOf(ResultWarning warning) {
        return json.path("warnings").has(warning.key());
    }

    /** Whether the user asked for this step of the analysis. */
    public boolean hasStep(String step) {
        return json.at("/settings/steps").valueStream().map(JsonNode::asText).anyMatch(step::equals);
    }

    /** Returns the ids of the virtual products, which the settings give as NAME=A+B. */
    public Set<String> virtualProducts() {
        return json.at("/settings/virtual")
                .valueStream()
                .map(definition -> definition.asText().split("=", 2)[0].strip())
                .collect(Collectors.toSet());
    }
}
