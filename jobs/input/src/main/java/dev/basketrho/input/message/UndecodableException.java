package dev.basketrho.input.message;

import dev.basketrho.core.Internal;

/** A fault of one message. Its text is the reason for the rejection. */
@Internal
public final class UndecodableException extends Exception {
    private static final long serialVersionUID = 1;

    public UndecodableException(String reason) {
        super(reason, null, false, false);
    }
}
