package dev.basketrho.cli.cluster;

import dev.basketrho.core.Internal;
import io.prometheus.client.CollectorRegistry;
import io.prometheus.client.exporter.HTTPServer;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.InetSocketAddress;
import java.util.Iterator;
import java.util.Properties;
import org.apache.flink.metrics.prometheus.AbstractPrometheusReporter;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;
import org.apache.flink.util.NetUtils;

/** Flink's Prometheus reporter, bound to one {@code host}. Flink's own factory listens on every interface. */
@Internal
public final class BoundReporterFactory implements MetricReporterFactory {
    @Override
    public MetricReporter createMetricReporter(Properties settings) {
        // From YAML a port comes as a number, which getProperty would pass over.
        return new Reporter(
                settings.getProperty("host", "127.0.0.1"), String.valueOf(settings.getOrDefault("port", "9249")));
    }

    private static final class Reporter extends AbstractPrometheusReporter {
        private final HTTPServer server;

        Reporter(String host, String ports) {
            server = listen(host, ports);
        }

        private HTTPServer listen(String host, String ports) {
            for (Iterator<Integer> each = NetUtils.getPortRangeFromString(ports); each.hasNext(); ) {
                try {
                    return new HTTPServer(new InetSocketAddress(host, each.next()), ownRegistry(), true);
                } catch (IOException taken) {
                    log.debug("A port for the metrics is taken.", taken);
                }
            }
            throw new IllegalStateException("No port of " + ports + " is free on " + host + " for the metrics.");
        }

        /** Flink shows it only to its own package. */
        private CollectorRegistry ownRegistry() {
            try {
                Field field = AbstractPrometheusReporter.class.getDeclaredField("registry");
                field.setAccessible(true);
                return (CollectorRegistry) field.get(this);
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("Flink's Prometheus reporter has changed.", e);
            }
        }

        @Override
        public void close() {
            server.stop();
            super.close();
        }
    }
}
