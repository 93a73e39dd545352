package dev.basketrho.core.count;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.text.Excerpt;

/** Adds up a product's units, which are kept in millionths, and refuses a sum that a long cannot hold. */
@Internal
public final class Units {
    private Units() {}

    public static long add(String product, long micros, long moreMicros) {
        try {
            return Math.addExact(micros, moreMicros);
        } catch (ArithmeticException overflow) {
            throw tooMany(product, overflow);
        }
    }

    public static DaySales add(String product, DaySales sales, DaySales more) {
        try {
            return sales.plus(more);
        } catch (ArithmeticException overflow) {
            throw tooMany(product, overflow);
        }
    }

    private static BadInputException tooMany(String product, ArithmeticException overflow) {
        return new BadInputException(
                "The units of product " + Excerpt.of(product) + " add up to more than the limit of 9.2 trillion."
                        + " Check that the quantity column holds quantities, or leave the product out with --exclude.",
                overflow);
    }
}
