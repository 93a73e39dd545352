package dev.basketrho.stream.basket;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.Micros;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.input.Deliveries;
import dev.basketrho.input.text.Lists;
import dev.basketrho.stream.OperatorRig;
import dev.basketrho.stream.Retention;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.books.LedgerOutcome;
import dev.basketrho.stream.place.InputNames;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.StateLayout;
import dev.basketrho.stream.wire.Basket;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.junit.jupiter.api.Test;

/** The operator {@code baskets} alone, through runs of files, runs of messages and retractions that share one state. */
class CountedOnceTest {
    private static final long MINUTE = 60_000;
    private static final long DAY = 1_440 * MINUTE;
    private static final long OPENING = 20_000 * DAY;

    /** Its lines are a minute apart at most. */
    private record Receipt(String id, String store, long time, List<String> products) {
        String describe() {
            return time + " " + store + " customer of " + id + " "
                    + products.stream().sorted().toList();
        }
    }

    /** One state, and the sum of all that has left the operator. */
    private static final class Job implements AutoCloseable {
        final Map<String, Integer> counts = new TreeMap<>();
        final StreamSettings settings;
        final Random random;
        final OperatorRig<CountedBasket> rig;
        long latestSale = Long.MIN_VALUE;
        long exports;

        Job(Duration ledgerRetention, Random random) throws Exception {
            this.random = random;
            settings = StreamSettings.DEFAULTS.streaming(
                    new Retention(Duration.ofDays(1), null, ledgerRetention), null, Duration.ofDays(1), 0);
            rig = new OperatorRig<>(ofFiles(false));
        }

        private DataStream<CountedBasket> ofFiles(boolean retracts) {
            return PatientAssembler.assemble(
                    OperatorRig.input(Basket.TYPE), settings, latestSale, InputNames.FILES, retracts);
        }

        private static List<SaleLine> linesOf(Receipt receipt, long delivery) {
            return IntStream.range(0, receipt.products.size())
                    .mapToObj(line -> SaleLine.newBuilder()
                            .setProductId(receipt.products.get(line))
                            .setTimeMs(receipt.time + line / 2 * MINUTE)
                            .setQuantityMicros(Micros.ONE)
                            .setPriceMicros(0)
                            .setSource("input")
                            .setPosition(receipt.time)
                            .setStoreId(receipt.store)
                            .setCustomerId("customer of " + receipt.id)
                            .setDelivery(delivery)
                            .build())
                    .toList();
        }

        /** Each export has its baskets whole, or has all its lines shuffled. */
        void readFiles(List<List<Receipt>> files, boolean retracts) throws Exception {
            List<Basket> fragments = new ArrayList<>();
            for (List<Receipt> file : files) {
                long delivery = ++exports << Integer.SIZE;
                boolean isShuffled = random.nextBoolean();
                for (Receipt receipt : file) {
                    List<SaleLine> lines = linesOf(receipt, delivery);
                    (isShuffled ? lines.stream().map(List::of) : Stream.of(lines))
                            .forEach(fragment -> fragments.add(new Basket(receipt.id, fragment, 1)));
                    latestSale = retracts
                            ? latestSale
                            : Math.max(latestSale, lines.get(lines.size() - 1).getTimeMs());
                }
            }
            Collections.shuffle(fragments, random);
            rig.restartAs(ofFiles(retracts).getTransformation());
            int restartAt = random.nextInt(fragments.size() + 1);
            sendPacked(fragments.subList(0, restartAt));
            rig.restart();
            sendPacked(fragments.subList(restartAt, fragments.size()));
            finish();
        }

        private void sendPacked(List<Basket> fragments) throws Exception {
            try (OperatorRig<PieceBatch> batcher =
                    new OperatorRig<>(PieceBatcher.batch(OperatorRig.input(Basket.TYPE)))) {
                for (Basket fragment : fragments) {
                    batcher.send(fragment, 1);
                }
                batcher.endInput();
                for (PieceBatch batch : batcher.take()) {
                    rig.send(batch, 1);
                }
            }
        }

        void startLive() throws Exception {
            DataStream<Basket> input = OperatorRig.input(Basket.TYPE);
            DataStream<Long> silence = OperatorRig.input(input.getExecutionEnvironment(), Types.LONG);
            rig.restartAs(EagerAssembler.assemble(input, silence, settings, settings.windows(0))
                    .getTransformation());
        }

        /** Sends each receipt whole, or line by line with ids. The watermark may pass between any two messages. */
        void readMessages(List<Receipt> receipts) throws Exception {
            startLive();
            boolean areWhole = random.nextBoolean();
            for (Receipt receipt : receipts) {
                List<SaleLine> lines =
                        linesOf(receipt, areWhole ? Deliveries.BASKET_MESSAGE : Deliveries.LINE_MESSAGES);
                IntStream.range(0, lines.size())
                        .forEach(line -> lines.get(line).setLineId((areWhole ? "#" : "") + line));
                for (List<SaleLine> message :
                        areWhole ? List.of(lines) : lines.stream().map(List::of).toList()) {
                    rig.send(new Basket(receipt.id, message, 1), 1);
                    latestSale =
                            Math.max(latestSale, message.get(message.size() - 1).getTimeMs());
                    if (random.nextInt(3) == 0) {
                        rig.completeBefore(message.get(0).getTimeMs() + 1);
                    }
                    if (random.nextInt(100) == 0) {
                        rig.restart();
                    }
                }
            }
            finish();
        }

        private void finish() throws Exception {
            rig.endInput();
            for (CountedBasket basket : rig.take()) {
                List<String> products = IntStream.range(0, basket.lines())
                        .mapToObj(basket::productId)
                        .sorted()
                        .toList();
                counts.merge(
                        basket.time() + " " + basket.store() + " " + basket.customer() + " " + products,
                        basket.weight(),
                        (before, more) -> before + more == 0 ? null : before + more);
            }
            rig.restart();
        }

        /** Returns the number of baskets with an outcome in all runs so far, by day. */
        Map<String, Long> reported(LedgerOutcome outcome) throws Exception {
            return rig.unionState(StateLayout.ledgerReport())
                    .get(0)
                    .getBaskets()
                    .getOrDefault(outcome.title(), Map.of());
        }

        void assertHolds(Collection<Receipt> receipts) {
            assertThat(counts).isEqualTo(receipts.stream().collect(Collectors.toMap(Receipt::describe, receipt -> 1)));
        }

        @Override
        public void close() {
            rig.close();
        }
    }

    /** The numbers start again each day, and the few products make equal lines and equal baskets common. */
    private static List<Receipt> receipts(Random random, String store, int firstDay, int days) {
        List<Receipt> receipts = new ArrayList<>();
        for (int day = firstDay; day < firstDay + days; day++) {
            for (int number = 0; number < 4; number++) {
                List<String> products = random.ints(1 + random.nextInt(4), 0, 3)
                        .mapToObj(product -> "p" + product)
                        .toList();
                long time =
                        OPENING + day * DAY + (number * 350 + random.nextInt(300)) * MINUTE + random.nextInt(60_000);
                receipts.add(new Receipt("r" + number, store, time, products));
            }
        }
        return receipts;
    }

    private static List<Receipt> stretchOf(List<Receipt> receipts, Random random) {
        int from = random.nextInt(receipts.size());
        return receipts.subList(from, random.nextInt(from, receipts.size()) + 1);
    }

    private static String date(int day) {
        return LocalDate.ofEpochDay(OPENING / DAY + day).toString();
    }

    @Property(tries = 15, seed = "1")
    void theCountsAlwaysHoldEachDeliveredBasketOnce(@ForAll long seed) throws Exception {
        Random random = new Random(seed);
        List<List<Receipt>> stores = List.of(receipts(random, "north", 0, 5), receipts(random, "south", 0, 5));
        Set<Receipt> expected = new HashSet<>();
        try (Job job = new Job(Duration.ofDays(90), random)) {
            for (int run = 0; run < 8; run++) {
                List<Receipt> some = stretchOf(stores.get(random.nextInt(2)), random);
                List<Receipt> others = stretchOf(stores.get(random.nextInt(2)), random);
                switch (random.nextInt(4)) {
                    case 0 -> {
                        job.readFiles(List.of(some, others), true);
                        Stream.of(some, others).forEach(retracted -> retracted.forEach(expected::remove));
                    }
                    case 1 -> {
                        job.readFiles(List.of(some, others), false);
                        Stream.of(some, others).forEach(expected::addAll);
                    }
                    default -> {
                        job.readMessages(some);
                        expected.addAll(some);
                    }
                }
                job.assertHolds(expected);
            }
            for (LedgerOutcome never :
                    List.of(LedgerOutcome.DIFFERING, LedgerOutcome.UNVERIFIED, LedgerOutcome.OTHER_VERSION_COUNTED)) {
                assertThat(job.reported(never)).as(never.title()).isEmpty();
            }
        }
    }

    @Test
    void anotherVersionIsReportedAndNeitherCountedNorRetracted() throws Exception {
        Random random = new Random(2);
        List<Receipt> week = receipts(random, "", 0, 7);
        // One is known only by its entry in the ledger, and the other still has its lines in the state.
        List<Receipt> edited = Stream.of(week.get(0), week.get(26))
                .map(old -> new Receipt(old.id, "", old.time, Lists.concat(List.of("extra"), old.products)))
                .toList();
        try (Job job = new Job(Duration.ofDays(90), random)) {
            job.readFiles(List.of(week), false);
            job.readFiles(List.of(edited), false);
            job.readFiles(List.of(edited), true);

            job.assertHolds(week);
            assertThat(job.reported(LedgerOutcome.DIFFERING)).isEqualTo(Map.of(date(0), 1L, date(6), 1L));
            assertThat(job.reported(LedgerOutcome.OTHER_VERSION_COUNTED)).isEqualTo(Map.of(date(0), 1L, date(6), 1L));
        }
    }

    @Test
    void onlyDaysThatHadBasketsAndArePastTheRetentionAreAtRisk() throws Exception {
        Random random = new Random(3);
        List<Receipt> early = receipts(random, "", 0, 2);
        List<Receipt> recent = receipts(random, "", 30, 2);
        try (Job job = new Job(Duration.ofDays(10), random)) {
            job.readFiles(List.of(early, recent), false);
            job.readFiles(List.of(early), true);
            job.readFiles(List.of(early.subList(4, 8), receipts(random, "", 2, 3), recent), false);

            assertThat(job.reported(LedgerOutcome.UNKNOWN_TO_LEDGER)).isEqualTo(Map.of(date(0), 4L, date(1), 4L));
            assertThat(job.reported(LedgerOutcome.UNVERIFIED)).isEqualTo(Map.of(date(1), 4L));
            assertThat(job.reported(LedgerOutcome.REPEATED)).isEqualTo(Map.of(date(30), 4L, date(31), 4L));
        }
    }

    @Test
    void anIdThatIsUsedAgainJustAfterTheGapIsAnotherBasket() throws Exception {
        long gap = StreamSettings.DEFAULTS.basketGap().toMillis();
        List<Receipt> receipts = List.of(
                new Receipt("r", "", OPENING + MINUTE, List.of("tea")),
                new Receipt("r", "", OPENING + MINUTE + gap + 1, List.of("jam")));
        try (Job job = new Job(Duration.ofDays(90), new Random(6))) {
            job.readFiles(List.of(receipts), false);
            job.assertHolds(receipts);
        }
    }

    @Test
    void aDayIsAtRiskWhileItHasBasketsWithNoIds() throws Exception {
        Random random = new Random(7);
        List<Receipt> withIds = receipts(random, "", 0, 2);
        List<Receipt> without = IntStream.range(0, 2)
                .mapToObj(day -> new Receipt(" #file:" + day, "", OPENING + day * DAY, List.of("tea")))
                .toList();
        try (Job job = new Job(Duration.ofDays(90), random)) {
            job.readFiles(List.of(without), false);
            job.readFiles(List.of(without.subList(0, 1)), true);
            job.readFiles(List.of(withIds), false);

            assertThat(job.reported(LedgerOutcome.UNVERIFIED)).isEqualTo(Map.of(date(1), 4L));
        }
    }

    @Test
    void linesThatALiveJobLeftWaitingAreCountedOnceAcrossARetraction() throws Exception {
        Receipt waiting = new Receipt("r", "", OPENING, List.of("tea"));
        try (Job job = new Job(Duration.ofDays(90), new Random(8))) {
            for (int start = 0; start < 2; start++) {
                job.startLive();
                job.rig.send(new Basket(waiting.id, Job.linesOf(waiting, Deliveries.LINE_MESSAGES), 1), 1);
                job.readFiles(List.of(), true);
            }
            job.assertHolds(List.of(waiting));
        }
    }

    @Test
    void theStateStopsGrowingAtTheRetention() throws Exception {
        Random random = new Random(4);
        try (Job job = new Job(Duration.ofDays(5), random)) {
            job.readMessages(receipts(random, "", 0, 40));

            int entryBytes = 0;
            for (int group = 0; group < StateLayout.KEY_GROUPS; group++) {
                for (byte[] page : job.rig
                        .stateOf(Keys.textAnchor(group), StateLayout.ledger())
                        .values()) {
                    entryBytes += page.length;
                }
            }
            assertThat(entryBytes)
                    .as("the last day and the five before it, with 4 baskets of 16 bytes each")
                    .isEqualTo(6 * 4 * 16);
        }
    }

    @Test
    void anExportWithDatesAndNoTimesIsRecognisedAndRetractedAtTheCountedTimes() throws Exception {
        Random random = new Random(5);
        List<Receipt> timed = IntStream.range(0, 3)
                .mapToObj(day -> new Receipt("r", "", OPENING + day * DAY + 900 * MINUTE, List.of("p" + day)))
                .toList();
        List<Receipt> dated = timed.stream()
                .map(old -> new Receipt(old.id, "", old.time / DAY * DAY, old.products))
                .toList();
        try (Job job = new Job(Duration.ofDays(90), random)) {
            job.readFiles(List.of(timed), false);
            job.readFiles(List.of(dated), false);
            job.assertHolds(timed);

            job.readFiles(List.of(dated), true);
            job.assertHolds(List.of());

            job.readFiles(List.of(dated), false);
            job.assertHolds(dated);
        }
    }
}
