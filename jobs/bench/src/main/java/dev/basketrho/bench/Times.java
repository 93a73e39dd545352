package dev.basketrho.bench;

/** The seconds of one piece of work, done in two ways. */
record Times(double ours, double theirs) {
    double ratio() {
        return theirs / ours;
    }
}
