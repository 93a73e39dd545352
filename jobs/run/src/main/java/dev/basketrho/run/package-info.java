/** One run of either job, from the request to the results. {@code StreamRun} and {@code AnalysisRun} are the way in. */
@NullMarked
package dev.basketrho.run;

import org.jspecify.annotations.NullMarked;
