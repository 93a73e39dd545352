package dev.basketrho.cli.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.client.deployment.executors.RemoteExecutor;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.GlobalConfiguration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** A running cluster, reached through its REST address. It gets the job jar that lies beside the runnable one. */
@Internal
public final class SessionCluster extends RemoteCluster {
    private static final String JOB_JAR = "basketrho-job.jar";
    private static final Duration TIMEOUT = Duration.ofSeconds(15);

    /** Flink takes these from the client, which has no copy of the cluster's configuration as {@code flink run} has. */
    private static final Pattern FOR_JOBS = Pattern.compile(
            "(execution\\.checkpointing|state|restart-strategy|pipeline\\.operator-chaining)\\..*|parallelism\\.default");

    public SessionCluster(String address, Configuration user) throws InterruptedException {
        super(settingsOf(address), user);
        if (!settings().contains(PipelineOptions.JARS)) {
            settings().set(PipelineOptions.JARS, List.of(jobJar().toUri().toString()));
        }
    }

    private static Configuration settingsOf(String address) throws InterruptedException {
        Matcher parts = Pattern.compile("(?:http://)?([\\w.-]+):(\\d{1,5})/?").matcher(address);
        if (!parts.matches()) {
            throw new BadInputException(
                    "--cluster: '" + address + "' is not an address. Write it like jobmanager:8081.");
        }
        return jobSettingsAt(parts.group(1) + ":" + parts.group(2))
                .set(DeploymentOptions.TARGET, RemoteExecutor.NAME)
                .set(RestOptions.ADDRESS, parts.group(1))
                .set(RestOptions.PORT, Integer.parseInt(parts.group(2)));
    }

    private static Configuration jobSettingsAt(String address) throws InterruptedException {
        Configuration found = new Configuration();
        try {
            HttpResponse<String> answer = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .build()
                    .send(
                            HttpRequest.newBuilder(URI.create("http://" + address + "/jobmanager/config"))
                                    .timeout(TIMEOUT)
                                    .build(),
                            HttpResponse.BodyHandlers.ofString());
            for (JsonNode entry : new ObjectMapper().readTree(answer.body())) {
                String key = entry.required("key").asText();
                if (FOR_JOBS.matcher(key).matches() && !GlobalConfiguration.isSensitive(key)) {
                    found.setString(key, entry.required("value").asText());
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(
                    "--cluster: no Flink cluster answers at " + address
                            + ". Give the cluster's REST address, which is also the address of Flink's web interface.",
                    e);
        }
        return found;
    }

    private static Path jobJar() {
        URL ownJar = SessionCluster.class.getProtectionDomain().getCodeSource().getLocation();
        Path jar = Path.of(URI.create(ownJar.toString())).resolveSibling(JOB_JAR);
        if (!Files.isRegularFile(jar)) {
            throw new BadInputException(jar + ": the job jar is missing. Copy it from jobs/cli/target.");
        }
        return jar;
    }

    @Override
    public Mode mode() {
        return Mode.SESSION;
    }

    @Override
    public StreamExecutionEnvironment environment(Configuration defaults, Configuration required) {
        Configuration job = JobSettings.merge(defaults, settings(), required);
        return new StreamExecutionEnvironment(job, getClass().getClassLoader());
    }
}
