package dev.basketrho.batch;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import dev.basketrho.batch.files.ResultFile;
import dev.basketrho.core.Durations;
import dev.basketrho.core.Micros;
import dev.basketrho.core.rho.RhoSum;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.state.SavepointInfo;
import dev.basketrho.stream.state.Total;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The content of summary.json. */
public record Summary(
        long linesRead,
        long linesReturned,
        long linesRejected,
        long baskets,
        int productsSeen,
        int productsEligible,
        int productsWithRho,
        @Nullable Double meanRho,
        @Nullable Double cophenetic,
        Map<String, Object> settings,
        Map<String, String> skipped) {

    static Summary of(
            SavepointInfo savepoint,
            AnalysisSettings settings,
            int seen,
            int eligible,
            int withRho,
            RhoSum rhoSum,
            Map<String, String> skipped) {
        return new Summary(
                savepoint.total(Total.LINES_READ),
                savepoint.total(Total.LINES_RETURNED),
                savepoint.linesRejected(),
                savepoint.total(Total.BASKETS),
                seen,
                eligible,
                withRho,
                rhoSum.pairs() == 0 ? null : rhoSum.mean(),
                null,
                describe(savepoint.settings(), settings),
                skipped);
    }

    private static Map<String, Object> describe(StreamSettings stream, AnalysisSettings analysis) {
        Map<String, Object> settings = new LinkedHashMap<>();
        settings.put(
                "steps", analysis.steps().stream().sorted().map(Step::title).toList());
        settings.put("min_baskets", analysis.eligibility().minBaskets());
        settings.put("min_units", Micros.toDecimal(analysis.eligibility().minUnitsMicros()));
        settings.put("top_k", analysis.topK());
        settings.put("all_pairs", analysis.allPairs());
        settings.put("basket_gap", Durations.format(stream.basketGap()));
        settings.put("max_basket_size", stream.maxBasketSize());
        settings.put("timezone", stream.timezone().getId());
        settings.put("window", stream.windowText());
        settings.put("min_change", stream.minChange());
        return settings;
    }

    void write(Path folder) throws IOException {
        String json = new ObjectMapper()
                .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .writerWithDefaultPrettyPrinter()
                .writeValueAsString(this);
        Files.writeString(folder.resolve(ResultFile.SUMMARY.fileName()), json + "\n");
    }
}
