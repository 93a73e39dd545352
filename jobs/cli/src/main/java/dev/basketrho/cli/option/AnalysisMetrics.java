package dev.basketrho.cli.option;

import dev.basketrho.batch.Summary;
import dev.basketrho.core.Internal;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.stream.DeploymentName;
import dev.basketrho.stream.place.Place;
import io.prometheus.metrics.core.metrics.Gauge;
import io.prometheus.metrics.exporter.pushgateway.Format;
import io.prometheus.metrics.exporter.pushgateway.PushGateway;
import io.prometheus.metrics.exporter.pushgateway.Scheme;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.prometheus.metrics.model.snapshots.Labels;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.apache.flink.configuration.ReadableConfig;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Tells Prometheus of an analysis that has succeeded. One that fails leaves the last success to grow old. */
@Internal
@OptionGroup("Metrics of the analysis")
public final class AnalysisMetrics {
    private static final String PREFIX = "basketrho_analysis_";

    @Option(
            names = "--metrics-file",
            paramLabel = "FILE",
            description = "Write the analysis' metrics here, for node_exporter's textfile collector.")
    @Nullable
    Place file;

    @Option(
            names = "--pushgateway",
            paramLabel = "URL",
            description = "Push the analysis' metrics to this Pushgateway.")
    @Nullable
    String pushgateway;

    private final long started = System.nanoTime();

    void requireValid() {
        if (pushgateway != null) {
            Checks.url("--pushgateway", pushgateway);
        }
    }

    /** The results stand even if their metrics cannot be delivered. */
    public void report(Summary summary, ReadableConfig settings, Terminal terminal) {
        if (file == null && pushgateway == null) {
            return;
        }
        Map<String, String> labels = DeploymentName.labels(settings);
        PrometheusRegistry registry = new PrometheusRegistry();
        for (Figure figure : figures(summary)) {
            Gauge.builder()
                    .name(PREFIX + figure.name)
                    .help(figure.help)
                    .constLabels(Labels.of(List.copyOf(labels.keySet()), List.copyOf(labels.values())))
                    .register(registry)
                    .set(figure.value);
        }
        try {
            if (file != null) {
                Place draft = Place.of(file + ".new");
                try (OutputStream out = draft.write()) {
                    PrometheusTextFormatWriter.create().write(out, registry.scrape());
                }
                draft.moveTo(file);
            }
        } catch (IOException e) {
            terminal.warn(file + ": the metrics cannot be written (" + e.getMessage() + "). Check --metrics-file.");
        }
        try {
            if (pushgateway != null) {
                PushGateway.Builder gateway = PushGateway.builder()
                        .scheme(pushgateway.startsWith("https:") ? Scheme.HTTPS : Scheme.HTTP)
                        .address(pushgateway.replaceAll("^https?://|/+$", ""))
                        .format(Format.PROMETHEUS_TEXT)
                        .job("basketrho-analysis")
                        .registry(registry);
                // A push replaces the metrics of its group, so each deployment needs a group of its own.
                labels.forEach(gateway::groupingKey);
                gateway.build().push();
            }
        } catch (IOException e) {
            terminal.warn(
                    pushgateway + ": the metrics cannot be pushed (" + e.getMessage() + "). Check --pushgateway.");
        }
    }

    private record Figure(String name, String help, double value) {}

    private List<Figure> figures(Summary summary) {
        Summary.Elasticities fits = summary.elasticities();
        double now = System.currentTimeMillis() / 1e3;
        int notConverged = fits == null ? 0 : fits.notConverged().size();
        double ownPrice = fits == null ? Double.NaN : fits.medianOwnPrice();
        int skipped = summary.skipped().size();
        return List.of(
                new Figure("last_success_timestamp_seconds", "When the last analysis ended.", now),
                new Figure(
                        "duration_seconds", "The duration of the last analysis.", (System.nanoTime() - started) / 1e9),
                new Figure("baskets", "Baskets in the savepoint that was analysed.", (double) summary.baskets()),
                new Figure("products", "Products with a rho.", summary.productsWithRho()),
                new Figure("mean_rho", "The mean rho over all pairs.", summary.meanRho()),
                new Figure("cophenetic", "The tree's cophenetic correlation.", summary.cophenetic()),
                new Figure("regressions", "Products with elasticities.", fits == null ? 0 : fits.products()),
                new Figure(
                        "regressions_not_converged",
                        "Products whose elasticity regression did not converge.",
                        notConverged),
                new Figure(
                        "median_own_price_elasticity",
                        "The median own-price elasticity of the products whose price changed.",
                        ownPrice),
                new Figure("steps_skipped", "Steps that the data could not support.", skipped));
    }
}
