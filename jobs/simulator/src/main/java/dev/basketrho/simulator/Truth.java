package dev.basketrho.simulator;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The content of truth.json. */
record Truth(
        Scenario scenario,
        List<Relations> products,
        List<Elasticity> elasticities,
        List<Change> changes,
        List<Shelf> shelves) {
    /** A product's relations at the start, and at the end. */
    record Relations(
            String productId,
            List<String> substitutes,
            List<String> complements,
            List<String> substitutesAfter,
            List<String> complementsAfter) {}

    record Elasticity(String productId, String priceOf, double elasticity) {}

    record Change(String date, String productId, String fromSubcategory, String toSubcategory, String story) {}

    /** {@code chosenFirst} is the catalog's column whose value the shelf's customers hold on to. */
    record Shelf(String category, String subcategory, String chosenFirst) {}

    static Truth of(
            Scenario scenario,
            Assortment assortment,
            Demand demand,
            List<Habits.Change> changes,
            Habits before,
            Habits after) {
        String date = Scenario.FIRST_DAY.plusDays(scenario.dayOfChange()).toString();
        return new Truth(
                scenario,
                assortment.items().stream()
                        .map(item -> new Relations(
                                item.id(),
                                ids(before.substitutesOf(item)),
                                ids(before.complementsOf(item)),
                                ids(after.substitutesOf(item)),
                                ids(after.complementsOf(item))))
                        .toList(),
                demand.elasticities().stream()
                        .map(known -> new Elasticity(
                                known.product().id(), known.priceOf().id(), known.value()))
                        .toList(),
                changes.stream().map(change -> describe(change, date)).toList(),
                assortment.items().stream()
                        .map(item -> new Shelf(
                                item.category(), item.shelf(), item.attributes().chosenFirst()))
                        .distinct()
                        .toList());
    }

    private static Change describe(Habits.Change change, String date) {
        Item item = change.item();
        String story = "From %s, %s (%s) is bought in place of %s."
                .formatted(date, item.name(), item.id(), change.shelf().toLowerCase(Locale.ROOT));
        return new Change(date, item.id(), item.shelf(), change.shelf(), story);
    }

    private static List<String> ids(List<Item> items) {
        return items.stream().map(Item::id).toList();
    }

    void write(Path file) throws IOException {
        new ObjectMapper()
                .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .writerWithDefaultPrettyPrinter()
                .writeValue(file.toFile(), this);
    }
}
