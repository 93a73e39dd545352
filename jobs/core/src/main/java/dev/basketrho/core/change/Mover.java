package dev.basketrho.core.change;

/** A suspect whose kinds of company have shifted, with its distinct baskets. */
record Mover(Suspect suspect, Company company, Drift drift, KindShift shift) {
    static Mover of(Suspect suspect, Survey survey, Sales sales) {
        Company company = Repeats.removedFrom(new Company(suspect.product()).read(suspect.log(), survey), sales);
        Drift drift = new Drift(company, suspect.split(), sales);
        return new Mover(suspect, company, drift, KindShift.of(company, drift, survey, other -> false));
    }

    int product() {
        return suspect.product();
    }
}
