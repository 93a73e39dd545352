package dev.basketrho.bench;

import java.time.Duration;
import java.time.Instant;

/** The seconds of one piece of work, done in two ways. */
record Times(double ours, double theirs) {
    /** In seconds. */
    static double between(Instant from, Instant to) {
        return (double) Duration.between(from, to).toMillis() / 1000;
    }

    double ratio() {
        return theirs / ours;
    }
}
