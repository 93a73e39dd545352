package dev.basketrho.core.count;

import dev.basketrho.core.BadInputException;
import dev.basketrho.core.Internal;
import dev.basketrho.input.text.Excerpt;
import java.util.function.Supplier;

/**
 * Adds up a product's units, which are kept in millionths, and refuses a sum that a long cannot hold. The product's id is asked for
 * only then, because looking it up for every line would slow the counting.
 */
@Internal
public final class Units {
    private Units() {}

    public static long add(Supplier<String> product, long micros, long moreMicros) {
        try {
            return Math.addExact(micros, moreMicros);
        } catch (ArithmeticException overflow) {
            throw tooMany(product, overflow);
        }
    }

    public static DaySales add(Supplier<String> product, DaySales sales, DaySales more) {
        try {
            return sales.plus(more);
        } catch (ArithmeticException overflow) {
            throw tooMany(product, overflow);
        }
    }

    private static BadInputException tooMany(Supplier<String> product, ArithmeticException overflow) {
        return new BadInputException(
                "The units of product " + Excerpt.of(product.get()) + " add up to more than the limit of 9.2 trillion."
                        + " Check that the quantity column holds quantities, or leave the product out with --exclude.",
                overflow);
    }
}
