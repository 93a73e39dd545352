package dev.basketrho.input.text;

import dev.basketrho.core.Internal;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The operations on lists of fields, rows and baskets that the detection of layouts and the rules share. */
@Internal
public final class Lists {
    private Lists() {}

    public static <T> long count(Collection<T> items, Predicate<? super T> test) {
        return items.stream().filter(test).count();
    }

    /** Returns how many different keys the items have. */
    public static <T> long countDistinct(Collection<T> items, Function<? super T, ?> key) {
        return items.stream().map(key).distinct().count();
    }

    /** Whether at least this fraction of the items pass the test. It is true if there are no items. */
    public static <T> boolean atLeast(double fraction, Collection<T> items, Predicate<? super T> test) {
        return (double) count(items, test) >= fraction * items.size();
    }

    /** Returns those positions in the list that pass the test, in ascending order. */
    public static List<Integer> positions(List<?> items, IntPredicate test) {
        return IntStream.range(0, items.size()).filter(test).boxed().toList();
    }

    public static <T> List<T> concat(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
