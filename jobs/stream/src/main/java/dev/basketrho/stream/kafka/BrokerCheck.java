package dev.basketrho.stream.kafka;

import dev.basketrho.core.BadInputException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Asks the brokers before a job starts, so that a wrong address, password or topic gets a plain error. */
final class BrokerCheck {
    private static final String PATIENCE_MILLIS = "15000";

    /** Questions to a broker. */
    interface Questions<T> {
        T ask(Admin admin) throws ExecutionException, InterruptedException;
    }

    private BrokerCheck() {}

    static <T> T ask(KafkaAddress address, Properties client, Questions<T> questions) throws InterruptedException {
        Properties impatient = (Properties) client.clone();
        impatient.putIfAbsent(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS);
        impatient.putIfAbsent(
                AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG,
                impatient.get(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG));
        try (Admin admin = Admin.create(impatient)) {
            return questions.ask(admin);
        } catch (ExecutionException | KafkaException e) {
            // With no cause, because a client's complaint about its settings may quote a secret.
            String message = address + ": " + explain(e);
            throw ExceptionUtils.findThrowable(e, org.apache.kafka.common.errors.TimeoutException.class)
                            .isPresent()
                    ? new BadInputException(message, new BrokersDownException())
                    : new BadInputException(message);
        }
    }

    /** For a task, to which brokers that are down are a reason to restart. */
    static <T> T inTask(Properties client, Questions<T> questions) throws IOException {
        Admin admin = Admin.create(client);
        try {
            return questions.ask(admin);
        } catch (ExecutionException e) {
            throw new IOException(explain(e), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    /** Waits for an answer. It is empty if the broker gives the one error that the caller expects. */
    static <T> Optional<T> unless(Class<? extends ApiException> expected, KafkaFuture<T> answer)
            throws ExecutionException, InterruptedException {
        try {
            return Optional.ofNullable(answer.get());
        } catch (ExecutionException e) {
            if (expected.isInstance(e.getCause())) {
                return Optional.empty();
            }
            throw e;
        }
    }

    static String explain(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof UnknownTopicOrPartitionException) {
                return "there is no such topic. Create it, or check its name.";
            } else if (cause instanceof AuthenticationException || cause instanceof AuthorizationException) {
                return "the broker refused this client (" + cause.getMessage() + "). Check the Kafka properties.";
            } else if (cause instanceof org.apache.kafka.common.errors.TimeoutException) {
                return "no broker answers. Check the address, and security.protocol among the Kafka properties.";
            } else if (cause instanceof ConfigException || cause instanceof NoSuchFileException) {
                return "the Kafka client cannot start (" + cause.getMessage()
                        + "). Check the address and the Kafka properties.";
            } else if (cause instanceof ApiException) {
                return "the broker answered: " + cause.getMessage();
            }
        }
        return "the Kafka client cannot start. Check the syntax of sasl.jaas.config, and the key and trust stores.";
    }
}
