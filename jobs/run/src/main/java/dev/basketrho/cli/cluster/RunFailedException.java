package dev.basketrho.cli.cluster;

import dev.basketrho.core.Internal;

/** A run that did not finish, through no fault of its input. The message is for the user. */
@Internal
public final class RunFailedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public RunFailedException(String message) {
        super(message);
    }
}
