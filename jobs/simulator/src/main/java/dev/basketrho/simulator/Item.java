package dev.basketrho.simulator;

/**
 * A product on a shelf.
 *
 * @param number its place in the assortment, from 0
 * @param appeal the chance, at list prices, that a shopper at its shelf takes it
 */
record Item(
        int number,
        String name,
        String category,
        String shelf,
        String brand,
        Attributes attributes,
        int listCents,
        double appeal,
        double ownElasticity) {
    String id() {
        return Integer.toString(10_001 + number);
    }

    /** Returns its brand or its variant, whichever the shelf's shoppers choose first. */
    String firstChoice() {
        return attributes.chosenFirst().equals(attributes.variantColumn()) ? attributes.variant() : brand;
    }
}
