package dev.basketrho.stream.kafka;

import dev.basketrho.core.Internal;
import dev.basketrho.stream.sink.Output;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * An output's topic, as the brokers have it.
 *
 * @param expiresLists whether it should be compacted, and deletes by age or size
 * @param emptyId its id, if its records can be sent again and nothing has ever been written to it
 */
@Internal
public record OutputTopic(String name, Output<?> output, boolean expiresLists, Optional<String> emptyId) {
    private static final int ATTEMPTS = 50;
    private static final long PAUSE_MILLIS = 100;

    /** Creates it if it is missing, and waits until the brokers know it. */
    static void create(Admin admin, String name, Output<?> output) throws ExecutionException, InterruptedException {
        if (exists(admin, name)) {
            return;
        }
        NewTopic topic = new NewTopic(name, Optional.empty(), Optional.empty())
                .configs(
                        output.compacted()
                                ? Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT)
                                : Map.of());
        BrokerCheck.unless(
                TopicExistsException.class, admin.createTopics(List.of(topic)).all());
        for (int attempt = 0; attempt < ATTEMPTS && !exists(admin, name); attempt++) {
            Thread.sleep(PAUSE_MILLIS);
        }
    }

    private static boolean exists(Admin admin, String name) throws ExecutionException, InterruptedException {
        return BrokerCheck.unless(
                        UnknownTopicOrPartitionException.class,
                        admin.describeTopics(List.of(name)).allTopicNames())
                .isPresent();
    }

    static OutputTopic describe(Admin admin, String name, Output<?> output)
            throws ExecutionException, InterruptedException {
        if (!output.canBeSentAgain()) {
            return new OutputTopic(name, output, false, Optional.empty());
        }
        TopicDescription topic = BrokerProbe.describe(admin, name);
        boolean isEmpty = BrokerProbe.ends(admin, topic).values().stream().allMatch(end -> end == 0);
        return new OutputTopic(
                name,
                output,
                output.compacted() && deletes(admin, name),
                isEmpty ? Optional.of(topic.topicId().toString()) : Optional.empty());
    }

    /** False where this client may not read the topic's settings. */
    private static boolean deletes(Admin admin, String name) throws ExecutionException, InterruptedException {
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, name);
        return BrokerCheck.unless(
                        AuthorizationException.class,
                        admin.describeConfigs(List.of(topic)).all())
                .map(configs -> configs.get(topic))
                .map(config -> config.get(TopicConfig.CLEANUP_POLICY_CONFIG).value())
                .filter(policy -> policy.contains(TopicConfig.CLEANUP_POLICY_DELETE))
                .isPresent();
    }
}
