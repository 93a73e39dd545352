package dev.basketrho.core.customer;

import static dev.basketrho.core.customer.HistoryBuilderTest.basket;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.CustomerKey;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.PackedBaskets;
import dev.basketrho.core.customer.CustomerPages.Page;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CustomerPagesTest {
    private static final long DAY = 86_400_000;
    private static final long LONG_RETENTION = 10_000 * DAY;
    private static final CustomerKey KEYS = new CustomerKey(new byte[] {1});

    private static final class MapStorage implements CustomerPages.Storage {
        final Map<Long, Page> pages = new TreeMap<>();
        final Set<Long> used = new TreeSet<>();

        @Override
        public List<Long> numbers() {
            return List.copyOf(pages.keySet());
        }

        @Override
        public Page get(long number) {
            used.add(number);
            return requireNonNull(pages.get(number));
        }

        @Override
        public void put(long number, Page page) {
            used.add(number);
            pages.put(number, page);
        }

        @Override
        public void remove(long number) {
            pages.remove(number);
        }

        /** Returns each stored basket as its time, its weight and its first product. */
        List<String> baskets() {
            List<String> all = new ArrayList<>();
            pages.values().forEach(page -> page.baskets().forEach(new Numbering(), basket -> all.add(textOf(basket))));
            return all;
        }
    }

    private final MapStorage storage = new MapStorage();

    private static String textOf(CountedBasket basket) {
        return basket.time() + " " + basket.weight() + " " + basket.productId(0);
    }

    private static void add(CustomerPages pages, CustomerKey keys, List<CountedBasket> baskets) throws Exception {
        PackedBaskets.Builder batch = new PackedBaskets.Builder();
        baskets.forEach(basket -> batch.add(basket, CustomerKey.parse(keys.textOf(basket.customer()))));
        pages.add(batch.build());
    }

    @Test
    void aKeyHasTheDocumentedBits() {
        // printf '\001C17' | sha256sum gives these first 12 digits, but for the lowest bit.
        assertThat(KEYS.textOf("C17")).hasSize(16).endsWith("98d9ffc62d1b");
        assertThat(new CustomerKey(new byte[] {2}).textOf("C17"))
                .isNotEqualTo(KEYS.textOf("C17"))
                .startsWith(KEYS.textOf("C17").substring(0, 4));
    }

    @Test
    void basketsThatGrowLineByLineAreStoredOnceInOnePageAcrossRestarts() throws Exception {
        for (int time = 0; time < 50; time++) {
            CustomerPages pages = new CustomerPages(storage, LONG_RETENTION, 100, CustomerKey.BUCKETS);
            CountedBasket begun = basket("c" + time % 7, time, "begun");
            add(pages, KEYS, List.of(begun));
            pages.save();
            add(pages, KEYS, List.of(begun.takenBack(), basket("c" + time % 7, time, "whole", "begun")));
            pages.save();
            assertThat(pages.lines()).isEqualTo(2L * (time + 1));
            assertThat(pages.sampledBuckets()).isEqualTo(CustomerKey.BUCKETS);
        }

        assertThat(storage.pages).hasSize(1);
        assertThat(storage.baskets())
                .isEqualTo(IntStream.range(0, 50)
                        .mapToObj(time -> time + " 1 whole")
                        .toList());
    }

    @Test
    void aRetractionRemovesOneBasketOfItsOwnCustomerWithinTheLedgersPrecision() throws Exception {
        CustomerPages pages = new CustomerPages(storage, LONG_RETENTION, 100, CustomerKey.BUCKETS);
        add(
                pages,
                KEYS,
                List.of(basket("y", 4_400, "a", "b"), basket("x", 4_500, "a", "b"), basket("x", 4_600, "a", "b")));
        add(
                pages,
                KEYS,
                List.of(
                        basket("x", 4_000, "b", "a").takenBack(),
                        basket("z", 4_400, "a", "b").takenBack()));
        pages.save();

        assertThat(storage.baskets()).containsExactly("4400 1 a", "4600 1 a");
    }

    @Test
    void wholeDaysExpireBehindTheLatestSaleAndBehindTheWatermark() throws Exception {
        CustomerPages pages = new CustomerPages(storage, 2 * DAY, 100, CustomerKey.BUCKETS);
        add(
                pages,
                KEYS,
                List.of(basket("x", 8 * DAY - 1, "a"), basket("x", 8 * DAY, "b"), basket("y", 10 * DAY + 5, "c")));
        pages.save();
        assertThat(storage.baskets()).containsExactly(8 * DAY + " 1 b", (10 * DAY + 5) + " 1 c");

        pages.advanceTo(13 * DAY);
        pages.save();
        assertThat(storage.pages).isEmpty();
        assertThat(pages.lines()).isZero();
    }

    @Test
    void aTimeInTheFutureMakesNothingExpire() throws Exception {
        long future = System.currentTimeMillis() + 400 * DAY;
        CustomerPages pages = new CustomerPages(storage, 2 * DAY, 100, CustomerKey.BUCKETS);
        pages.advanceTo(future);
        add(pages, KEYS, List.of(basket("x", 8 * DAY, "a"), basket("y", future, "b"), basket("x", 9 * DAY, "c")));
        pages.save();
        assertThat(pages.lines()).isEqualTo(3);

        CustomerPages restored = new CustomerPages(storage, 2 * DAY, 100, CustomerKey.BUCKETS);
        add(restored, KEYS, List.of(basket("x", 11 * DAY, "d")));
        restored.save();
        assertThat(storage.baskets()).containsExactly(future + " 1 b", 9 * DAY + " 1 c", 11 * DAY + " 1 d");
    }

    @Test
    void aCheckpointTouchesOnlyTheLastPageThoughATillsClockIsFarBehind() throws Exception {
        String[] products =
                IntStream.range(0, 40).mapToObj(product -> "p" + product).toArray(String[]::new);
        CustomerPages pages = new CustomerPages(storage, LONG_RETENTION, 1_000_000, CustomerKey.BUCKETS);
        for (int day = 1; day <= 15; day++) {
            add(pages, KEYS, Collections.nCopies(1_000, basket("x", day * DAY, products)));
        }
        List<CountedBasket> begun = List.of(basket("y", DAY, "late"), basket("z", 15 * DAY, "punctual"));
        add(pages, KEYS, begun);
        pages.save();
        storage.used.clear();

        add(pages, KEYS, begun.stream().map(CountedBasket::takenBack).toList());
        pages.save();

        assertThat(storage.numbers()).containsExactly(0L, 1L, 2L);
        assertThat(storage.used).containsExactly(2L);
        assertThat(pages.lines()).isEqualTo(15 * 1_000 * 40);
    }

    @Test
    void pastTheLimitWholeCustomersAreSampledWhateverTheOrderAndTheSalt() throws Exception {
        String[] products =
                IntStream.range(0, 40).mapToObj(product -> "p" + product).toArray(String[]::new);
        List<CountedBasket> all = new ArrayList<>(IntStream.range(0, 25_000)
                .mapToObj(time -> basket("c" + time % 5_000, time, products))
                .toList());
        List<Integer> samples = new ArrayList<>();
        for (byte salt = 0; salt < 2; salt++) {
            Collections.shuffle(all, new Random(salt));
            MapStorage stored = new MapStorage();
            CustomerPages pages = new CustomerPages(stored, LONG_RETENTION, 400_000, CustomerKey.BUCKETS);
            for (int from = 0; from < all.size(); from += 1_000) {
                add(pages, new CustomerKey(new byte[] {salt}), all.subList(from, from + 1_000));
            }
            pages.save();

            assertThat(stored.pages).hasSizeGreaterThan(1);
            assertThat(pages.lines())
                    .isBetween(360_000L, 400_000L)
                    .isEqualTo(40L * stored.baskets().size());
            assertThat(stored.baskets().stream().sorted().toList())
                    .isEqualTo(all.stream()
                            .filter(basket -> CustomerKey.bucketOfId(basket.customer()) < pages.sampledBuckets())
                            .map(CustomerPagesTest::textOf)
                            .sorted()
                            .toList());
            samples.add(pages.sampledBuckets());
        }

        assertThat(samples.get(1)).isEqualTo(samples.get(0));
        assertThat((double) samples.get(0) / CustomerKey.BUCKETS).isBetween(0.35, 0.43);
    }
}
