package dev.basketrho.batch;

import dev.basketrho.stream.StreamSettings;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The default settings of an analysis, apart from those that the tests vary. */
public final class TestSettings {
    private TestSettings() {}

    public static AnalysisSettings of(
            int topK, List<String> exclude, @Nullable String category, List<String> virtuals) {
        return new AnalysisSettings(
                EnumSet.allOf(Step.class),
                StreamSettings.DEFAULTS.eligibility(),
                topK,
                false,
                exclude,
                category,
                virtuals,
                null,
                AnalysisSettings.DEFAULT_LASSO,
                null,
                AnalysisSettings.DEFAULT_ELASTICITY_PRODUCTS);
    }
}
