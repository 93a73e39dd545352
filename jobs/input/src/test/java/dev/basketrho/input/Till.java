package dev.basketrho.input;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Seeded baskets, to be written in any form. */
record Till(List<List<String>> baskets, List<String> products) {
    static final List<String> WORDS =
            List.of("oat bar", "plum jam", "rye loaf", "green tea", "soap", "milk", "blue cheese", "figs");
    static final List<String> NUMBERS = List.of("3", "7", "12", "15", "21", "40", "41", "58");

    /** One product of a basket. {@code place} counts from 0. */
    record Sale(int basket, int place, String product, int code, int quantity) {
        String date() {
            return LocalDate.of(2024, 3, 13).plusDays(basket / 3).toString();
        }

        String time() {
            return LocalTime.of(9, 1).plusMinutes(37L * (basket % 15)).toString();
        }

        BigDecimal price() {
            return BigDecimal.valueOf(120 + 35L * code, 2);
        }

        BigDecimal total() {
            return price().multiply(BigDecimal.valueOf(quantity));
        }
    }

    static Till of(int size, List<String> products) {
        Random random = new Random(size);
        List<List<String>> baskets = new ArrayList<>();
        for (int basket = 0; basket < size; basket++) {
            List<String> shuffled = new ArrayList<>(products);
            Collections.shuffle(shuffled, random);
            baskets.add(shuffled.subList(0, 1 + (basket + 1) % 4));
        }
        return new Till(baskets, products);
    }

    /** As {@link Reading#contents} gives them. */
    List<String> contents() {
        return baskets.stream()
                .map(basket -> basket.stream().sorted().collect(Collectors.joining("+")))
                .sorted()
                .toList();
    }

    List<Sale> sales() {
        List<Sale> sales = new ArrayList<>();
        for (int basket = 0; basket < baskets.size(); basket++) {
            for (String product : baskets.get(basket)) {
                sales.add(new Sale(
                        basket,
                        baskets.get(basket).indexOf(product),
                        product,
                        products.indexOf(product),
                        1 + sales.size() % 7 % 3));
            }
        }
        return sales;
    }

    /** As {@link Reading#described} gives them, where the lines have dates. */
    List<String> described() {
        return sales().stream()
                .map(sale -> sale.product + " " + sale.date() + "T00:00:00Z " + sale.quantity + " "
                        + sale.price().stripTrailingZeros().toPlainString())
                .toList();
    }

    /** A line for each basket, from its number and its products. */
    String rows(String header, BiFunction<Integer, List<String>, String> row) {
        return header
                + IntStream.range(0, baskets.size())
                        .mapToObj(number -> row.apply(number, baskets.get(number)) + "\n")
                        .collect(Collectors.joining());
    }

    /** A line for each sale. The form has {basket}, {place}, {product}, {code}, {quantity}, {price}, {total}, {date} and {time}. */
    String lines(String header, String form) {
        return lines(header, sale -> form);
    }

    String lines(String header, Function<Sale, String> form) {
        return header + "\n"
                + sales().stream()
                        .map(sale -> fill(form.apply(sale), sale) + "\n")
                        .collect(Collectors.joining());
    }

    private static String fill(String form, Sale sale) {
        return form.replace("{basket}", Integer.toString(1001 + sale.basket))
                .replace("{place}", Integer.toString(sale.place + 1))
                .replace("{product}", sale.product)
                .replace("{code}", Integer.toString(500 + sale.code))
                .replace("{quantity}", Integer.toString(sale.quantity))
                .replace("{price}", sale.price().toString())
                .replace("{total}", sale.total().toString())
                .replace("{date}", sale.date())
                .replace("{time}", sale.time());
    }
}
