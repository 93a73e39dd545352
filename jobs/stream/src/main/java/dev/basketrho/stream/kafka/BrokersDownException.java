package dev.basketrho.stream.kafka;

import dev.basketrho.core.Internal;

/** The cause of a refusal that may pass by itself. */
@Internal
public final class BrokersDownException extends RuntimeException {
    private static final long serialVersionUID = 1;

    BrokersDownException() {
        super("No broker answers.");
    }
}
