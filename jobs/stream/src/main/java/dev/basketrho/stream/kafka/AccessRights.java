package dev.basketrho.stream.kafka;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.BadInputException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.AuthorizationException;

/**
 * Checks before a job starts that the broker's access rules allow what the job will do. A task that lacked a right would
 * restart without end, so each check refuses the run and names the right instead.
 */
final class AccessRights {
    private AccessRights() {}

    /** Describes a topic, and requires the given operations on it. */
    static TopicDescription onTopic(Admin admin, String name, AclOperation... needed)
            throws ExecutionException, InterruptedException {
        TopicDescription topic = requireNonNull(await(
                        admin.describeTopics(
                                        List.of(name), new DescribeTopicsOptions().includeAuthorizedOperations(true))
                                .allTopicNames(),
                        onTopic(name, List.of(needed)))
                .get(name));
        Set<AclOperation> allowed = topic.authorizedOperations();
        // A list that lacks the operation which has just succeeded is from a broker that does not report rights.
        if (allowed != null && allowed.contains(AclOperation.DESCRIBE)) {
            List<AclOperation> missing =
                    Stream.of(needed).filter(right -> !allowed.contains(right)).toList();
            if (!missing.isEmpty()) {
                throw refusal(onTopic(name, missing));
            }
        }
        return topic;
    }

    /** Kafka reports no rights on transactional ids, so this initialises one with the same prefix as the tasks' ids. */
    static void onTransactionsOf(Admin admin, String topic) throws ExecutionException, InterruptedException {
        await(
                admin.fenceProducers(List.of(topic + "-access-check")).all(),
                "Write on the transactional ids that start with " + topic);
    }

    /** Waits for the answer to a request that needs the given right. */
    static <T> T await(KafkaFuture<T> answer, String right) throws ExecutionException, InterruptedException {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof AuthorizationException) {
                throw refusal(right);
            }
            throw e;
        }
    }

    private static String onTopic(String name, List<AclOperation> operations) {
        return operations.stream()
                        .map(operation -> operation.name().charAt(0)
                                + operation.name().substring(1).toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining(" and "))
                + " on the topic " + name;
    }

    private static BadInputException refusal(String right) {
        return new BadInputException("The Kafka broker's access rules (ACLs) refuse this client, which needs " + right
                + ". Grant that permission, or give other credentials among the Kafka properties.");
    }
}
