package dev.basketrho.cli.option;

import dev.basketrho.batch.Summary;
import dev.basketrho.core.Internal;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.stream.place.Place;
import io.prometheus.metrics.core.metrics.Gauge;
import io.prometheus.metrics.exporter.pushgateway.Format;
import io.prometheus.metrics.exporter.pushgateway.PushGateway;
import io.prometheus.metrics.exporter.pushgateway.Scheme;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Tells Prometheus of an analysis that has succeeded. One that fails leaves the last success to grow old. */
@Internal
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
    public void report(Summary summary, Terminal terminal) {
        if (file == null && pushgateway == null) {
            return;
        }
        PrometheusRegistry registry = figures(summary);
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
                PushGateway.builder()
                        .scheme(pushgateway.startsWith("https:") ? Scheme.HTTPS : Scheme.HTTP)
                        .address(pushgateway.replaceAll("^https?://|/+$", ""))
                        .format(Format.PROMETHEUS_TEXT)
                        .job("basketrho-analysis")
                        .registry(registry)
                        .build()
                        .push();
            }
        } catch (IOException e) {
            terminal.warn(
                    pushgateway + ": the metrics cannot be pushed (" + e.getMessage() + "). Check --pushgateway.");
        }
    }

    private PrometheusRegistry figures(Summary summary) {
        PrometheusRegistry registry = new PrometheusRegistry();
        Summary.Elasticities fits = summary.elasticities();
        gauge(
                registry,
                "last_success_timestamp_seconds",
                "When the last analysis ended.",
                System.currentTimeMillis() / 1e3);
        gauge(registry, "duration_seconds", "How long it took.", (System.nanoTime() - started) / 1e9);
        gauge(registry, "baskets", "Baskets in its savepoint.", (double) summary.baskets());
        gauge(registry, "products", "Products with a rho.", summary.productsWithRho());
        gauge(registry, "mean_rho", "The mean rho over all pairs.", summary.meanRho());
        gauge(registry, "cophenetic", "The tree's cophenetic correlation.", summary.cophenetic());
        gauge(registry, "regressions", "Products with elasticities.", fits == null ? 0 : fits.products());
        gauge(
                registry,
                "regressions_not_converged",
                "Those whose fit did not converge.",
                fits == null ? 0 : fits.notConverged().size());
        gauge(
                registry,
                "median_own_price_elasticity",
                "Over the prices that changed.",
                fits == null ? Double.NaN : fits.medianOwnPrice());
        gauge(
                registry,
                "steps_skipped",
                "Steps that the data could not support.",
                summary.skipped().size());
        return registry;
    }

    private static void gauge(PrometheusRegistry registry, String name, String help, double value) {
        Gauge.builder().name(PREFIX + name).help(help).register(registry).set(value);
    }
}
