package dev.basketrho.core.change;

/** A suspect whose kinds of companion have shifted, with its distinct baskets. */
record Mover(Suspect suspect, BasketHistory history, Drift drift, KindShift shift) {
    static Mover of(Suspect suspect, Survey survey, Sales sales) {
        BasketHistory history =
                Repeats.removedFrom(new BasketHistory(suspect.product()).read(suspect.log(), survey), sales);
        Drift drift = new Drift(history, suspect.split(), sales);
        return new Mover(suspect, history, drift, KindShift.of(history, drift, survey, other -> false));
    }

    int product() {
        return suspect.product();
    }
}
