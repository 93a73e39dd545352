package dev.basketrho.core.price.fit;

/** The two ways in which another product's price can move a product's sales. */
enum Link {
    RIVAL(1, 1),
    COMPLEMENT(2, -1);

    /** The position of the effect of all such products' price index among a product's coefficients. */
    final int coefficient;

    /** The sign that an effect of this kind must have. */
    final int sign;

    Link(int coefficient, int sign) {
        this.coefficient = coefficient;
        this.sign = sign;
    }
}
