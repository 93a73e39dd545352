package dev.basketrho.core;

/** A fault that the user can correct. Its message names the place, the cause and the remedy. */
@Api
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
