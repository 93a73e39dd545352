package dev.basketrho.cli;

import dev.basketrho.core.NaiveRho;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeded receipts whose baskets are known, so that the right answer needs none of the product's code. */
final class TestShop {
    static final Instant OPENING = Instant.parse("2025-03-03T00:00:00Z");

    record Line(String basket, String product, Instant time, int quantity, int cents) {
        String json() {
            return "{\"basket_id\":\"%s\",\"product_id\":\"%s\",\"timestamp\":\"%s\",\"quantity\":%d,\"price\":%s}"
                    .formatted(basket, product, time, quantity, BigDecimal.valueOf(cents, 2));
        }

        String csv() {
            return String.join(
                    ",",
                    basket,
                    product,
                    time.toString(),
                    Integer.toString(quantity),
                    BigDecimal.valueOf(cents, 2).toString(),
                    "Item " + product);
        }
    }

    /** A basket's lines may be hours apart, and so straddle windows. Tills reuse their ids every few days. */
    final List<List<Line>> baskets = new ArrayList<>();

    TestShop(long seed, int days, int basketsPerDay, int products) {
        this(seed, days, basketsPerDay, products, 6 * 3600);
    }

    /** @param longestPause the bound, in seconds, of the time between a basket's lines */
    TestShop(long seed, int days, int basketsPerDay, int products, int longestPause) {
        Random random = new Random(seed);
        for (int day = 0; day < days; day++) {
            for (int n = 0; n < basketsPerDay; n++) {
                Instant time = OPENING.plusSeconds(day * 86_400L + random.nextInt(86_400));
                List<Line> basket = new ArrayList<>();
                for (int size = 1 + random.nextInt(6); size > 0; size--) {
                    String product = "p" + (int) (products * Math.pow(random.nextDouble(), 2));
                    basket.add(new Line(
                            "T" + day % 4 + "-" + n, product, time, 1 + random.nextInt(3), random.nextInt(5) * 99));
                    time = time.plusSeconds(random.nextInt(4) == 0 ? random.nextInt(longestPause) : 0);
                }
                baskets.add(basket);
            }
        }
    }

    List<Line> linesByTime() {
        return baskets.stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparing(Line::time))
                .toList();
    }

    static Instant day(int number) {
        return OPENING.plus(Duration.ofDays(number));
    }

    /** From the first day up to, and not including, the second. */
    List<Line> linesOfDays(int from, int to) {
        return linesByTime().stream()
                .filter(line -> !line.time.isBefore(day(from)) && line.time.isBefore(day(to)))
                .toList();
    }

    /** The lines of the baskets that began on those days, basket after basket. */
    List<Line> basketsOfDays(int from, int to) {
        return baskets.stream()
                .filter(basket -> !basket.get(0).time.isBefore(day(from))
                        && basket.get(0).time.isBefore(day(to)))
                .flatMap(List::stream)
                .toList();
    }

    NaiveRho before(Instant end) {
        return between(Instant.MIN, end);
    }

    NaiveRho between(Instant start, Instant end) {
        NaiveRho naive = new NaiveRho();
        baskets.stream()
                .filter(basket -> !basket.get(0).time.isBefore(start)
                        && basket.get(0).time.isBefore(end))
                .forEach(basket -> naive.add(
                        basket.stream().collect(Collectors.toMap(Line::product, Line::quantity, Integer::sum)), 1));
        return naive;
    }

    static Path write(Path file, List<Line> lines) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.write(
                file,
                Stream.concat(
                                Stream.of("basket_id,product_id,timestamp,quantity,price,name"),
                                lines.stream().map(Line::csv))
                        .toList());
    }
}
