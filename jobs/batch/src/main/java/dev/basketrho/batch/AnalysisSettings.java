package dev.basketrho.batch;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.lasso.LassoForm;
import dev.basketrho.stream.StreamSettings;
import java.io.Serializable;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the user chose for the analysis. A null leaves the choice to the data.
 *
 * @param virtuals each as NAME=A+B
 */
@Internal
public record AnalysisSettings(
        Set<Step> steps,
        Eligibility eligibility,
        int topK,
        boolean allPairs,
        List<String> exclude,
        @Nullable String category,
        List<String> virtuals,
        @Nullable Integer clusters,
        LassoForm lasso,
        @Nullable Double lambda,
        int elasticityProducts)
        implements Serializable {

    public boolean has(Step step) {
        return steps.contains(step);
    }

    /** The report shows the lists even when their files are not asked for. */
    public boolean needsLists() {
        return has(Step.RELATED) || has(Step.REPORT);
    }

    /** With every default. */
    public static Builder builder() {
        return new Builder();
    }

    /** Sets the fields by their names. It is the one place for their defaults. */
    public static final class Builder {
        private Set<Step> steps = EnumSet.allOf(Step.class);
        private Eligibility eligibility = StreamSettings.DEFAULTS.eligibility();
        private int topK = StreamSettings.DEFAULTS.topK();
        private boolean allPairs;
        private List<String> exclude = List.of();
        private @Nullable String category;
        private List<String> virtuals = List.of();
        private @Nullable Integer clusters;
        private LassoForm lasso = LassoForm.STANDARD;
        private @Nullable Double lambda;
        private int elasticityProducts = 1000;

        private Builder() {}

        public Builder steps(Set<Step> value) {
            steps = value;
            return this;
        }

        public Builder eligibility(Eligibility value) {
            eligibility = value;
            return this;
        }

        public Builder topK(int value) {
            topK = value;
            return this;
        }

        public Builder allPairs(boolean value) {
            allPairs = value;
            return this;
        }

        public Builder exclude(List<String> value) {
            exclude = value;
            return this;
        }

        public Builder category(@Nullable String value) {
            category = value;
            return this;
        }

        public Builder virtuals(List<String> value) {
            virtuals = value;
            return this;
        }

        public Builder clusters(@Nullable Integer value) {
            clusters = value;
            return this;
        }

        public Builder lasso(LassoForm value) {
            lasso = value;
            return this;
        }

        public Builder lambda(@Nullable Double value) {
            lambda = value;
            return this;
        }

        public Builder elasticityProducts(int value) {
            elasticityProducts = value;
            return this;
        }

        public AnalysisSettings build() {
            return new AnalysisSettings(
                    steps,
                    eligibility,
                    topK,
                    allPairs,
                    exclude,
                    category,
                    virtuals,
                    clusters,
                    lasso,
                    lambda,
                    elasticityProducts);
        }
    }
}
