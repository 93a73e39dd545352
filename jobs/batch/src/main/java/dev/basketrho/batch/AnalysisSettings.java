package dev.basketrho.batch;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.core.lasso.LassoForm;
import dev.basketrho.result.RetainedShare;
import java.io.Serializable;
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
        int elasticityProducts,
        RetainedShare retained)
        implements Serializable {

    public static final LassoForm DEFAULT_LASSO = LassoForm.STANDARD;
    public static final int DEFAULT_ELASTICITY_PRODUCTS = 1000;

    /** Makes settings with the default assumption about the sales that stay in the shop. */
    public AnalysisSettings(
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
            int elasticityProducts) {
        this(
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
                elasticityProducts,
                RetainedShare.DEFAULT);
    }

    public boolean has(Step step) {
        return steps.contains(step);
    }

    /** The report shows the lists even when their files are not asked for. */
    public boolean needsLists() {
        return has(Step.RELATED) || has(Step.REPORT);
    }
}
