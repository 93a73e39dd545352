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
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * An output's topic, as the brokers have it.
 *
 * @param expiresLists whether it should be compacted, and deletes by age or size
 * @param id the id that the brokers gave it
 */
@Internal
public record OutputTopic(String name, Output<?> output, boolean expiresLists, String id) {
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
        try {
            AccessRights.await(admin.createTopics(List.of(topic)).all(), "Create on the missing topic " + name);
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof TopicExistsException)) {
                throw e;
            }
        }
        for (int attempt = 0; attempt < ATTEMPTS && !exists(admin, name); attempt++) {
            Thread.sleep(PAUSE_MILLIS);
        }
    }

    private static boolean exists(Admin admin, String name) throws ExecutionException, InterruptedException {
        try {
            AccessRights.await(
                    admin.describeTopics(List.of(name)).allTopicNames(), "Read and Write on the topic " + name);
            return true;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof UnknownTopicOrPartitionException) {
                return false;
            }
            throw e;
        }
    }

    /** Refuses a topic that the job could not write to. Flink needs to read it too, to find its open transactions. */
    static OutputTopic describe(Admin admin, String name, Output<?> output)
            throws ExecutionException, InterruptedException {
        TopicDescription topic = AccessRights.onTopic(admin, name, AclOperation.READ, AclOperation.WRITE);
        AccessRights.onTransactionsOf(admin, name);
        return new OutputTopic(
                name,
                output,
                output.compacted() && deletes(admin, name),
                topic.topicId().toString());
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
