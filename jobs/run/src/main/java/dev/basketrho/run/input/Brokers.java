package dev.basketrho.run.input;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.stream.kafka.BrokersDownException;
import java.util.Optional;
import java.util.concurrent.Callable;

/** Questions to Kafka before a job starts. */
@Internal
public final class Brokers {
    private Brokers() {}

    /** Empty if the brokers are down and the job must go ahead all the same, as a failover must. */
    public static <T> Optional<T> ask(Callable<T> question, boolean mustGoAhead, Terminal terminal) throws Exception {
        try {
            return Optional.of(question.call());
        } catch (BadInputException e) {
            if (!mustGoAhead || !(e.getCause() instanceof BrokersDownException)) {
                throw e;
            }
            terminal.warn(e.getMessage() + " The job starts, and waits for them.");
            return Optional.empty();
        }
    }
}
