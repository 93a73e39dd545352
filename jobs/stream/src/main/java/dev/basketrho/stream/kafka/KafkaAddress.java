package dev.basketrho.stream.kafka;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code kafka://HOST:PORT/NAME}, with any number of brokers. The name is a topic, or a prefix of topics. */
@Internal
public record KafkaAddress(String brokers, String name) implements Serializable {
    private static final String SCHEME = "kafka://";
    private static final Pattern FORM = Pattern.compile("([^/@\\s]+:\\d{1,5})/([\\w.-]{1,230})");

    public static boolean isOne(String text) {
        return text.startsWith(SCHEME);
    }

    public static KafkaAddress parse(String text) {
        if (text.contains("@")) {
            throw new BadInputException(
                    "A kafka:// address takes no user or password. Give them with --kafka-properties.");
        }
        Matcher parts = FORM.matcher(isOne(text) ? text.substring(SCHEME.length()) : "");
        if (!parts.matches()) {
            throw new BadInputException("'" + text + "' is not a Kafka address. Write it like kafka://HOST:9092/NAME.");
        }
        return new KafkaAddress(parts.group(1), parts.group(2));
    }

    @Override
    public String toString() {
        return SCHEME + brokers + "/" + name;
    }
}
