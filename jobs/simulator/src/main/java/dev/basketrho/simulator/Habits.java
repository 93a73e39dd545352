package dev.basketrho.simulator;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/** What shoppers choose among at each shelf, and the baskets that they fill. */
final class Habits {
    private static final double ANOTHER_MISSION = 0.4;
    private static final double IMPULSE = 0.3;

    /** From some day on, shoppers take the product in place of those on another shelf. */
    record Change(Item item, String shelf) {}

    private record Choice(Item item, double appeal) {}

    private final Assortment assortment;
    private final Map<String, List<Choice>> choices = new LinkedHashMap<>();
    private final List<Assortment.Mission> weightedMissions = new ArrayList<>();

    Habits(Assortment assortment, List<Change> changes) {
        this.assortment = assortment;
        assortment
                .missions()
                .forEach(mission -> weightedMissions.addAll(Collections.nCopies(mission.weight(), mission)));
        Map<Item, String> moved = changes.stream().collect(Collectors.toMap(Change::item, Change::shelf));
        for (Item item : assortment.items()) {
            String shelf = moved.getOrDefault(item, item.shelf());
            // A product that moves sells as much as before: only its companions change.
            double appeal = item.appeal() * assortment.traffic(item.shelf()) / assortment.traffic(shelf);
            choices.computeIfAbsent(shelf, first -> new ArrayList<>()).add(new Choice(item, appeal));
        }
    }

    /** Moves shelves' best-sellers to equally busy shelves of other categories. No shelf is in two changes. */
    static List<Change> plant(Assortment assortment, int count, Random random) {
        List<String> free = new ArrayList<>(assortment.shelves().keySet());
        Collections.shuffle(free, random);
        List<Change> changes = new ArrayList<>();
        while (changes.size() < count) {
            Item item = Collections.max(assortment.on(free.remove(0)), Comparator.comparingDouble(Item::appeal));
            String to = free.stream()
                    .filter(shelf -> !assortment.on(shelf).get(0).category().equals(item.category()))
                    .min(Comparator.comparingInt(
                            shelf -> Math.abs(assortment.traffic(shelf) - assortment.traffic(item.shelf()))))
                    .orElseThrow();
            free.remove(to);
            changes.add(new Change(item, to));
        }
        return changes;
    }

    /** Never empty. */
    List<Item> fillBasket(Demand demand, Random random) {
        List<Item> basket = new ArrayList<>();
        while (basket.isEmpty()) {
            Set<String> shelves = new LinkedHashSet<>();
            do {
                shelves.addAll(randomMission(random).shelves());
            } while (random.nextDouble() < ANOTHER_MISSION);
            if (random.nextDouble() < IMPULSE) {
                List<String> passed = randomMission(random).shelves();
                shelves.add(passed.get(random.nextInt(passed.size())));
            }
            shelves.forEach(shelf -> choose(shelf, demand, random).ifPresent(basket::add));
        }
        return basket;
    }

    private Assortment.Mission randomMission(Random random) {
        return weightedMissions.get(random.nextInt(weightedMissions.size()));
    }

    private Optional<Item> choose(String shelf, Demand demand, Random random) {
        double draw = random.nextDouble();
        for (Choice choice : requireNonNull(choices.get(shelf))) {
            draw -= choice.appeal * demand.lift(choice.item);
            if (draw < 0) {
                return Optional.of(choice.item);
            }
        }
        return Optional.empty();
    }

    List<Item> substitutesOf(Item item) {
        return takenAt(shelfOf(item)).stream()
                .filter(other -> !other.equals(item))
                .toList();
    }

    List<Item> complementsOf(Item item) {
        return assortment.visitedWith(shelfOf(item)).stream()
                .flatMap(shelf -> takenAt(shelf).stream())
                .toList();
    }

    private List<Item> takenAt(String shelf) {
        return requireNonNull(choices.get(shelf)).stream().map(Choice::item).toList();
    }

    private String shelfOf(Item item) {
        return choices.keySet().stream()
                .filter(shelf -> takenAt(shelf).contains(item))
                .findFirst()
                .orElseThrow();
    }
}
