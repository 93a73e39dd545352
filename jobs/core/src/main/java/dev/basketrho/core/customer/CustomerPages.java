package dev.basketrho.core.customer;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.CustomerKey;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.core.count.PackedBaskets;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/**
 * Stores customers' baskets in packed pages, within a retention and a limit on the lines.
 *
 * <p>New baskets are appended to the last page. Baskets that were taken back, have expired or have left the sample are removed
 * in sweeps, which rewrite only the pages that hold them. Past the limit, the sample loses its highest
 * {@linkplain CustomerKey buckets} of customers. It shrinks by fixed steps, so the order of arrival does not decide who remains.
 */
@Internal
public final class CustomerPages {
    /** Some baskets with their customers' keys, and the range of their times. */
    public record Page(PackedBaskets baskets, long earliest, long latest) {}

    /** Where the pages are kept, by their numbers. */
    public interface Storage {
        List<Long> numbers() throws Exception;

        Page get(long number) throws Exception;

        void put(long number, Page page) throws Exception;

        void remove(long number) throws Exception;
    }

    private static final int FULL_BYTES = 1 << 19;
    private static final long DAY = TimeUnit.DAYS.toMillis(1);

    /** A retraction knows the time of the counted basket only to this precision, which is that of the ledger. */
    private static final long TIME_STEP_MILLIS = 2_000;

    /** Each step removes one in this many of the sampled buckets. */
    private static final int STEP_DIVISOR = 16;

    private static final int MOST_PENDING_CANCELLATIONS = 1 << 20;

    private record TimeRange(long earliest, long latest) {}

    private static final class OpenPage {
        final PackedBaskets.Builder baskets = new PackedBaskets.Builder();
        final LongSummaryStatistics times = new LongSummaryStatistics();

        void add(CountedBasket basket, long customer) {
            baskets.add(basket, customer);
            times.accept(basket.time());
        }
    }

    private final Storage storage;
    private final long retentionMillis;
    private final long maxLines;
    private final NavigableMap<Long, TimeRange> ranges = new TreeMap<>();

    /** The lines in the pages, including those that the next sweep will remove. */
    private final long[] linesInBucket = new long[CustomerKey.BUCKETS];

    private long sampledLines;
    private long unsampledLines;
    private int sampledBuckets;
    private long reached = Long.MIN_VALUE;
    private long firstKept = Long.MIN_VALUE;
    private boolean hasExpired;

    /** The baskets that were taken back since the last sweep, by their fingerprints. */
    private final Long2IntOpenHashMap cancellations = new Long2IntOpenHashMap();

    private LongSummaryStatistics cancelledTimes = new LongSummaryStatistics();

    private OpenPage last = new OpenPage();
    private long lastNumber;
    private boolean isLastUnwritten;

    /** Continues with the pages that the storage holds, which were stored with this number of sampled buckets. */
    public CustomerPages(Storage storage, long retentionMillis, long maxLines, int sampledBuckets) throws Exception {
        this.storage = storage;
        this.retentionMillis = retentionMillis;
        this.maxLines = maxLines;
        this.sampledBuckets = sampledBuckets;
        for (long number : storage.numbers()) {
            Page page = storage.get(number);
            ranges.put(number, new TimeRange(page.earliest, page.latest));
            page.baskets.forEachWithCustomer(new Numbering(), (basket, customer) -> {
                count(customer, basket.lines());
                advanceTo(basket.time());
            });
        }
        reopenLast();
    }

    /**
     * Notes that the receipts have reached a time. The retention runs back from there to the start of a day in UTC. A time in the
     * future is ignored, so that a basket with a mistyped year does not make all the others expire.
     */
    public void advanceTo(long time) {
        if (time > reached && time <= System.currentTimeMillis()) {
            reached = time;
            firstKept = Math.floorDiv(reached - retentionMillis, DAY) * DAY;
        }
    }

    /** Adds baskets whose customers are known. One that was taken back must come after the basket that it cancels. */
    public void add(PackedBaskets batch) throws Exception {
        batch.forEachWithCustomer(new Numbering(), this::add);
        if (last.baskets.size() >= FULL_BYTES) {
            writeLast();
            last = new OpenPage();
            lastNumber++;
        }
        limitLines();
        if (unsampledLines > maxLines / 2 || cancellations.size() > MOST_PENDING_CANCELLATIONS) {
            sweep(true);
        }
    }

    private void add(CountedBasket basket, long customer) {
        advanceTo(basket.time());
        if (customer == CustomerKey.UNKNOWN || expires(basket) || !isSampled(customer)) {
            return;
        }
        if (basket.weight() > 0) {
            last.add(basket, customer);
            isLastUnwritten = true;
            count(customer, basket.lines());
        } else {
            cancellations.addTo(fingerprint(basket, customer), 1);
            cancelledTimes.accept(basket.time());
        }
    }

    /** Brings the storage up to date, so that it holds exactly the baskets that are to be kept. */
    public void save() throws Exception {
        limitLines();
        sweep(true);
    }

    /** Returns the number of buckets whose customers are kept, which are the lowest ones. */
    public int sampledBuckets() {
        return sampledBuckets;
    }

    /** Returns the lines that are stored. It is exact after {@link #save}. */
    public long lines() {
        return sampledLines;
    }

    /** Returns whether this instance has deleted a basket, or refused one, because of its age. */
    public boolean hasExpired() {
        return hasExpired;
    }

    private boolean expires(CountedBasket basket) {
        hasExpired |= basket.time() < firstKept;
        return basket.time() < firstKept;
    }

    private void limitLines() throws Exception {
        if (sampledLines > maxLines) {
            sweep(false);
        }
        while (sampledLines > maxLines) {
            int fewer = sampledBuckets - Math.max(1, sampledBuckets / STEP_DIVISOR);
            for (; sampledBuckets > fewer; sampledBuckets--) {
                sampledLines -= linesInBucket[sampledBuckets - 1];
                unsampledLines += linesInBucket[sampledBuckets - 1];
            }
        }
    }

    /**
     * Removes the baskets that were taken back or have expired, and if asked those of the customers who have left the sample. A live
     * job takes back baskets that have just come, whatever their dates, so the search begins with the last page.
     */
    private void sweep(boolean withUnsampled) throws Exception {
        writeLast();
        boolean sweepsAll = withUnsampled && unsampledLines > 0;
        boolean hasRewrittenLast = false;
        for (long number : List.copyOf(ranges.descendingKeySet())) {
            TimeRange range = requireNonNull(ranges.get(number));
            if (sweepsAll || range.earliest < firstKept || mayHoldCancelled(range)) {
                hasRewrittenLast |= sweepPage(number) && number == lastNumber;
            }
        }
        cancellations.clear();
        cancellations.trim();
        cancelledTimes = new LongSummaryStatistics();
        if (hasRewrittenLast) {
            reopenLast();
        }
    }

    /** Returns whether the page has lost a basket. */
    private boolean sweepPage(long number) throws Exception {
        long linesBefore = sampledLines + unsampledLines;
        OpenPage rest = new OpenPage();
        storage.get(number).baskets.forEachWithCustomer(new Numbering(), (basket, customer) -> {
            if (cancel(basket, customer) || expires(basket) || !isSampled(customer)) {
                count(customer, -basket.lines());
            } else {
                rest.add(basket, customer);
            }
        });
        boolean hasChanged = sampledLines + unsampledLines < linesBefore;
        if (hasChanged) {
            write(number, rest);
        }
        return hasChanged;
    }

    private boolean mayHoldCancelled(TimeRange page) {
        return !cancellations.isEmpty()
                && page.latest + TIME_STEP_MILLIS > cancelledTimes.getMin()
                && page.earliest - TIME_STEP_MILLIS < cancelledTimes.getMax();
    }

    /** Uses up a cancellation that fits the basket, and returns whether there was one. */
    private boolean cancel(CountedBasket basket, long customer) {
        if (cancellations.isEmpty()) {
            return false;
        }
        long fingerprint = fingerprint(basket, customer);
        int pending = cancellations.remove(fingerprint);
        if (pending > 1) {
            cancellations.put(fingerprint, pending - 1);
        }
        return pending > 0;
    }

    /** It is the same for baskets with the same units of each product, however their lines are split or ordered. */
    private static long fingerprint(CountedBasket basket, long customer) {
        long content = 0;
        for (int line = 0; line < basket.lines(); line++) {
            long product = HashCommon.murmurHash3(1L + basket.productId(line).hashCode());
            content += product * basket.quantitiesMicros()[line];
        }
        return HashCommon.murmurHash3(content + Math.floorDiv(basket.time(), TIME_STEP_MILLIS)) ^ customer;
    }

    private boolean isSampled(long customer) {
        return CustomerKey.bucketOf(customer) < sampledBuckets;
    }

    private void count(long customer, long lines) {
        linesInBucket[CustomerKey.bucketOf(customer)] += lines;
        if (isSampled(customer)) {
            sampledLines += lines;
        } else {
            unsampledLines += lines;
        }
    }

    private void writeLast() throws Exception {
        if (isLastUnwritten) {
            write(lastNumber, last);
            isLastUnwritten = false;
        }
    }

    private void write(long number, OpenPage page) throws Exception {
        if (page.times.getCount() == 0) {
            storage.remove(number);
            ranges.remove(number);
        } else {
            storage.put(number, new Page(page.baskets.build(), page.times.getMin(), page.times.getMax()));
            ranges.put(number, new TimeRange(page.times.getMin(), page.times.getMax()));
        }
    }

    /** Goes on filling the last stored page if it has room, so that small batches leave no small pages. */
    private void reopenLast() throws Exception {
        last = new OpenPage();
        if (!ranges.isEmpty()) {
            lastNumber = ranges.lastKey();
            PackedBaskets stored = storage.get(lastNumber).baskets;
            if (stored.bytes().length < FULL_BYTES) {
                stored.forEachWithCustomer(new Numbering(), last::add);
            } else {
                lastNumber++;
            }
        }
    }
}
