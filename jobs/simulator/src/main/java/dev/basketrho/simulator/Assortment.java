package dev.basketrho.simulator;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/** The shelves, whose products are substitutes, and the shopping missions, whose shelves are complements. */
record Assortment(List<Item> items, Map<String, List<Item>> shelves, List<Mission> missions) {
    /** Low enough that promotions can raise it without reaching 1, which keeps demand log-linear in prices. */
    private static final double SHELF_APPEAL = 0.55;

    record Mission(int weight, List<String> shelves) {}

    static Assortment create(Random random) {
        Map<String, List<String>> brands = table("brands.csv").stream()
                .collect(Collectors.toMap(row -> row.getField("category"), row -> parts(row, "brands")));
        List<Item> items = new ArrayList<>();
        Map<String, List<Item>> shelves = new LinkedHashMap<>();
        for (NamedCsvRecord row : table("shelves.csv")) {
            List<Item> shelf = stock(row, requireNonNull(brands.get(row.getField("category"))), items.size(), random);
            shelves.put(row.getField("subcategory"), shelf);
            items.addAll(shelf);
        }
        List<Mission> missions = table("missions.csv").stream()
                .map(row -> new Mission(Integer.parseInt(row.getField("weight")), parts(row, "subcategories")))
                .toList();
        return new Assortment(items, shelves, missions);
    }

    private static List<Item> stock(NamedCsvRecord row, List<String> brands, int firstNumber, Random random) {
        List<String> variants = parts(row, "variants");
        String category = row.getField("category");
        String shelf = row.getField("subcategory");
        double[] popularity =
                random.doubles((long) brands.size() * variants.size(), 1, 3).toArray();
        double total = Arrays.stream(popularity).sum();
        List<Item> items = new ArrayList<>();
        for (String brand : brands) {
            for (String variant : variants) {
                String name = String.join(" ", brand, variant, shelf.toLowerCase(Locale.ROOT), row.getField("size"))
                        .strip();
                int cents =
                        10 * (int) (10 * Double.parseDouble(row.getField("price")) * random.nextDouble(0.8, 1.25)) + 9;
                double appeal = SHELF_APPEAL * popularity[items.size()] / total;
                double elasticity = -random.nextInt(80, 251) / 100.0;
                int number = firstNumber + items.size();
                Attributes attributes = new Attributes(
                        row.getField("variant_column"), variant, row.getField("size"), row.getField("chosen_first"));
                items.add(new Item(number, name, category, shelf, brand, attributes, cents, appeal, elasticity));
            }
        }
        return items;
    }

    List<Item> on(String shelf) {
        return requireNonNull(shelves.get(shelf));
    }

    /** The other shelves on the missions that pass this one. */
    List<String> visitedWith(String shelf) {
        return missions.stream()
                .filter(mission -> mission.shelves.contains(shelf))
                .flatMap(mission -> mission.shelves.stream())
                .filter(other -> !other.equals(shelf))
                .distinct()
                .toList();
    }

    /** How often the shelf is visited, up to a constant. */
    int traffic(String shelf) {
        return missions.stream()
                .filter(mission -> mission.shelves.contains(shelf))
                .mapToInt(Mission::weight)
                .sum();
    }

    private static List<String> parts(NamedCsvRecord row, String column) {
        return List.of(row.getField(column).split("\\|", -1));
    }

    private static List<NamedCsvRecord> table(String name) {
        try (CsvReader<NamedCsvRecord> rows =
                CsvReader.builder().ofNamedCsvRecord(requireNonNull(Assortment.class.getResourceAsStream(name)))) {
            return rows.stream().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
