package dev.basketrho.lookup;

import dev.basketrho.core.Internal;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that is known at one moment. It never changes, so an answer is never half from one update and half from the next. */
@Internal
public final class Snapshot {
    public static final Snapshot EMPTY = new Snapshot(Map.of(), Map.of(), Directory.EMPTY, null);

    private final Map<String, Lists> learned;
    private final Map<String, Lists> fallbacks;
    private final Directory directory;
    private final @Nullable Instant asOf;
    private final Supplier<List<String>> bestSellers = once(this::rankBySales);
    private final Supplier<Namesakes> namesakes = once(this::indexNames);

    /** The maps are its own from here on. */
    Snapshot(Map<String, Lists> learned, Map<String, Lists> fallbacks, Directory directory, @Nullable Instant asOf) {
        this.learned = learned;
        this.fallbacks = fallbacks;
        this.directory = directory;
        this.asOf = asOf;
    }

    /** Most snapshots are never asked for these. */
    private static <T> Supplier<T> once(Supplier<T> work) {
        Map<Boolean, T> done = new ConcurrentHashMap<>();
        return () -> done.computeIfAbsent(true, first -> work.get());
    }

    public Snapshot with(Directory other) {
        return new Snapshot(learned, fallbacks, other, asOf);
    }

    /** Null before the first window. */
    public @Nullable Instant asOf() {
        return asOf;
    }

    public Directory directory() {
        return directory;
    }

    /** A withdrawn product is still known. */
    public boolean knows(String id) {
        return learned.containsKey(id)
                || fallbacks.containsKey(id)
                || directory.ids().contains(id);
    }

    public SortedSet<String> ids() {
        return Stream.of(learned.keySet(), fallbacks.keySet(), directory.ids())
                .flatMap(Set::stream)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** From its baskets; empty if it is in too few. */
    public Lists learned(String id) {
        return learned.getOrDefault(id, Lists.NONE);
    }

    /** Those that the job has made: from its baskets, or else from its name and shelf. */
    public Lists sent(String id) {
        return learned(id).isEmpty() ? fallbacks.getOrDefault(id, Lists.NONE) : learned(id);
    }

    /** The same, or for a product that the job has given none, those of its name and shelf in the directory. */
    public Lists best(String id) {
        return sent(id).isEmpty() ? namesakes.get().listsFor(id) : sent(id);
    }

    public long productsWithLists() {
        return learned.values().stream().filter(lists -> !lists.isEmpty()).count();
    }

    /** All products. The stream's records have no sales, so there the ones that most others lead to come first. */
    public List<String> bestSellers() {
        return bestSellers.get();
    }

    private List<String> rankBySales() {
        Map<String, Double> pull = new HashMap<>();
        learned.values()
                .forEach(lists ->
                        lists.complements().forEach(entry -> pull.merge(entry.id(), entry.score(), Double::sum)));
        return ids().stream()
                .sorted(Comparator.<String>comparingLong(
                                id -> -directory.basketsOf(id).orElse(0))
                        .thenComparingDouble(id -> -pull.getOrDefault(id, 0.0)))
                .toList();
    }

    private Namesakes indexNames() {
        return new Namesakes(this);
    }

    /** The products whose id or name has every word of the query: an exact match, and then the best-sellers. */
    public Stream<String> search(String query) {
        String wanted = Directory.folded(query.strip());
        List<String> words = List.of(wanted.split("\\s+", -1));
        return bestSellers().stream()
                .filter(id -> words.stream().allMatch(directory.searchTextOf(id)::contains))
                .sorted(Comparator.comparing(id -> query.isEmpty()
                        || !(id.equalsIgnoreCase(query)
                                || directory.labelsOf(id).name().equalsIgnoreCase(query))));
    }
}
