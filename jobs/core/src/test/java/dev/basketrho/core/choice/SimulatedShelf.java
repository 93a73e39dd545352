package dev.basketrho.core.choice;

import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.customer.CustomerHistories;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A shelf of brands, flavours and sizes whose prices follow the brand, and customers who have a favourite of each attribute. */
final class SimulatedShelf {
    private static final List<String> BRANDS = List.of("Alder", "Birch", "Cedar", "Elm", "Fir");
    private static final List<String> FLAVOURS = List.of("vanilla", "lemon", "cherry", "mint", "cocoa");

    final List<ShelfProduct> products = new ArrayList<>();
    private final Random random;

    SimulatedShelf(long seed) {
        random = new Random(seed * 7919);
        int flavours = 3 + random.nextInt(3);
        for (String brand : BRANDS.subList(0, 3 + random.nextInt(3))) {
            double price = 1 + 2 * random.nextDouble();
            double popularity = Math.exp(random.nextGaussian() / 2);
            for (String flavour : FLAVOURS.subList(0, flavours)) {
                for (String size : List.of("250 g", "500 g").subList(0, 1 + (int) (seed / 2 % 2))) {
                    products.add(new ShelfProduct(
                            "p" + products.size(),
                            new ProductDescription(
                                    brand + " " + flavour + " yoghurt " + size,
                                    "Dairy",
                                    "Yoghurt",
                                    Map.of("brand", brand, "flavour", flavour, "size", size)),
                            popularity * Math.exp(random.nextGaussian() / 2),
                            price));
                }
            }
        }
    }

    String valueOf(int product, String attribute) {
        return products.get(product).description().attributes().getOrDefault(attribute, "");
    }

    /** A product is more likely by the given factor for each attribute in which it has the customer's favourite value. */
    ChoicePairs switches(int customers, Map<String, Integer> factors, boolean isDated) {
        List<CustomerHistories.Customer> all = new ArrayList<>();
        for (int customer = 0; customer < customers; customer++) {
            int favourite = draw(at -> products.get(at).units());
            double[] weights = IntStream.range(0, products.size())
                    .mapToDouble(at -> products.get(at).units()
                            * factors.keySet().stream()
                                    .mapToInt(
                                            attribute -> valueOf(at, attribute).equals(valueOf(favourite, attribute))
                                                    ? factors.getOrDefault(attribute, 1)
                                                    : 1)
                                    .reduce(1, Math::multiplyExact))
                    .toArray();
            all.add(new CustomerHistories.Customer(
                    1,
                    IntStream.range(0, 2 + random.nextInt(8))
                            .mapToObj(visit -> new CustomerHistories.Visit(
                                    isDated ? visit : 0, new int[] {draw(at -> weights[at])}, new float[] {1}))
                            .toList()));
        }
        Map<String, CustomerSwitches.Place> places = new HashMap<>();
        products.forEach(product -> places.put(product.id(), new CustomerSwitches.Place(0, places.size())));
        return new CustomerSwitches(
                        new CustomerHistories(
                                products.stream().map(ShelfProduct::id).toList(), all),
                        places)
                .onShelf(0);
    }

    private int draw(IntToDoubleFunction weight) {
        double left = random.nextDouble()
                * IntStream.range(0, products.size()).mapToDouble(weight).sum();
        int product = 0;
        while (product < products.size() - 1 && left > weight.applyAsDouble(product)) {
            left -= weight.applyAsDouble(product++);
        }
        return product;
    }

    /** Returns the products as a catalog without further columns describes them. */
    List<ShelfProduct> withNamesOnly() {
        return products.stream()
                .map(product -> new ShelfProduct(
                        product.id(), product.description().withAttributes(Map.of()), product.units(), product.price()))
                .toList();
    }

    /** Returns the value of each run of neighbours that have one value, in the order of a tree's leaves. */
    List<String> runsOf(String attribute, DecisionTree tree) {
        List<String> runs = new ArrayList<>();
        tree.root()
                .allProducts()
                .map(id -> valueOf(Integer.parseInt(id.substring(1)), attribute))
                .forEachOrdered(value -> {
                    if (runs.isEmpty() || !runs.get(runs.size() - 1).equals(value)) {
                        runs.add(value);
                    }
                });
        return runs;
    }
}
