package dev.basketrho.cli.option;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.stream.kafka.KafkaClients;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options by which any command reaches Kafka. */
@OptionGroup("Connecting to Kafka")
@Internal
public class KafkaClientOptions {
    @Option(
            names = "--kafka-properties",
            paramLabel = "FILE",
            description = "A file of Kafka client properties, such as those for TLS and SASL.")
    @Nullable
    Path propertiesFile;

    @Option(
            names = "--kafka-property",
            paramLabel = "key=value",
            description = "One Kafka client property. Keep secrets in the file instead. May be repeated.")
    Map<String, String> properties = new LinkedHashMap<>();

    /** The command line wins over the properties file, and that over the configuration. */
    public KafkaClients clients(ConfigFile config) {
        Map<String, String> all = new HashMap<>(config.kafka());
        if (propertiesFile != null) {
            Properties file = new Properties();
            try (BufferedReader in = Files.newBufferedReader(propertiesFile)) {
                file.load(in);
            } catch (IOException | IllegalArgumentException e) {
                throw new BadInputException(
                        propertiesFile
                                + ": the --kafka-properties file cannot be read. Check the path, and that it is UTF-8.",
                        e);
            }
            file.stringPropertyNames().forEach(key -> all.put(key, file.getProperty(key)));
        }
        all.putAll(properties);
        return new KafkaClients(all);
    }
}
