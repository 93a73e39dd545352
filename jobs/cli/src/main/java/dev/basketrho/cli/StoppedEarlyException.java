package dev.basketrho.cli;

import dev.basketrho.stream.place.Place;

/** A run over input with an end was told to stop before it. */
final class StoppedEarlyException extends RuntimeException {
    private static final long serialVersionUID = 1;

    StoppedEarlyException(Place savepoint) {
        super("Stopped before the end of the input, with a savepoint at " + savepoint
                + ". The same command goes on from there.");
    }
}
