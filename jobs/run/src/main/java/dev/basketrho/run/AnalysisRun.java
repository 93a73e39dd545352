package dev.basketrho.run;

import dev.basketrho.batch.Analysis;
import dev.basketrho.batch.Step;
import dev.basketrho.batch.Summary;
import dev.basketrho.cli.cluster.Cluster;
import dev.basketrho.cli.cluster.JobSettings;
import dev.basketrho.core.Internal;
import dev.basketrho.result.RunSummary;
import dev.basketrho.result.folder.Replacement;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.run.folder.OutputFolder;
import dev.basketrho.stream.state.UnfinishedInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** One run of the analysis, which leaves all of its files or none. */
@Internal
public final class AnalysisRun {
    private AnalysisRun() {}

    public static Analysis.Outcome run(Analysis analysis, Cluster cluster, OutputFolder output, Terminal terminal)
            throws Exception {
        return run(analysis, cluster, output, terminal, List.of());
    }

    /** The steps {@code alongside} are taken together with putting the new files in place. */
    static Analysis.Outcome run(
            Analysis analysis,
            Cluster cluster,
            OutputFolder output,
            Terminal terminal,
            List<Replacement.Step> alongside)
            throws Exception {
        UnfinishedInput.warningFor(analysis.savepoint()).ifPresent(terminal::warnOnce);
        JobSettings.overruledBackend(cluster, analysis.savepoint()).ifPresent(terminal::warnOnce);
        List<String> warnings = new ArrayList<>();
        List<String> stages = new CopyOnWriteArrayList<>(List.of("Starting the analysis"));
        Analysis.Outcome outcome;
        try (AnalysisWatch watch = new AnalysisWatch(cluster, terminal)) {
            Supplier<StreamExecutionEnvironment> environments = () -> {
                StreamExecutionEnvironment env =
                        cluster.environment(new Configuration(), analysis.requiredConfiguration());
                env.registerJobListener(watch);
                return env;
            };
            try {
                outcome = terminal.progress(() -> watch.status(stages.get(stages.size() - 1)))
                        .withBar(() -> (stages.size() - 1.0) / (Analysis.STAGES + 1))
                        .during(() -> output.replaceAnalysis(
                                alongside,
                                folder -> analysis.analyse(
                                        environments, cluster.memory(), folder, stages::add, warnings::add)));
            } catch (Exception e) {
                throw watch.causeOf(e);
            }
            watch.passOnBlasWarning();
        }
        warnings.forEach(terminal::warnOnce);
        Summary summary = outcome.summary();
        boolean isOfTotals = outcome.result().summary().orElseThrow().isOfTotals();
        // A skipped study within a step is a detail, which the report and summary.json have.
        Arrays.stream(Step.values())
                // The run that read the totals has said that they give no rho, which these two steps need.
                .filter(step -> !(isOfTotals && (step == Step.RELATED || step == Step.CLUSTERS)))
                .flatMap(step -> Stream.ofNullable(summary.skipped().get(step.title())))
                .forEach(terminal::warnOnce);
        Optional.ofNullable(summary.skipped().get(RunSummary.WHOLE_TREE)).ifPresent(terminal::warnOnce);
        Summary.Elasticities fits = summary.elasticities();
        if (fits != null && !fits.notConverged().isEmpty()) {
            terminal.warn(
                    "the price elasticities of " + fits.notConverged().size()
                            + " of the products are unreliable, because their regressions did not converge. demand.csv marks them. A larger --lambda helps.");
        }
        Integer asked = analysis.settings().clusters();
        if (asked != null && summary.clusters() != null && summary.clusters() < asked) {
            terminal.warn("--clusters is " + asked + ", and only " + summary.clusters()
                    + " products have a rho, so each is its own cluster.");
        }
        return outcome;
    }
}
