package dev.basketrho.input.rule;

import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.Internal;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.value.Timestamps;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.List;

/**
 * Keeps a few hundred kilobytes of the records that a survey passes. Baskets are picked by a hash of their id and day, so each
 * comes whole wherever its lines stand, and the choice does not depend on the order of files. Without the day, a shop whose numbers
 * restart each morning would have too few ids to pick from.
 */
@Internal
public final class Sampler {
    /**
     * Records as they stand in the tables, so that they can be read under any layout.
     *
     * @param baskets some baskets, whole
     * @param spread lines at even steps through the input
     * @param head lines that follow each other
     */
    @SuppressWarnings("ArrayRecordComponent") // A sample is never compared.
    public record Sample(byte[] baskets, byte[] spread, byte[] head) {}

    private static final int BASKET_BYTES = 256 << 10;
    private static final int SPREAD_LINES = 2_000;
    private static final long DAY_MS = Duration.ofDays(1).toMillis();

    /** With few different ids, one picked basket could be a large part of the input. */
    private static final int MOST_EXCESS = 8;

    private static final int LEAST_ROOM = 32 << 10;

    private final ByteArrayOutputStream baskets = new ByteArrayOutputStream();
    private final ByteArrayOutputStream spread = new ByteArrayOutputStream();
    private final int[] basketFields;
    private final double fraction;
    private final long stride;
    private final double room;
    private final long sinceMs;
    private final long untilMs;
    private long bytesInRange;
    private long untilSpread;
    private long idHash;
    private boolean isPicked;

    /** For a part of an input whose tables of this kind have {@code inputBytes} in all. {@code seed} tells it from the other parts. */
    public Sampler(TableLayout layout, long inputBytes, long partBytes, long seed) {
        basketFields = Layout.fieldsOf(layout, Column.BASKET_ID);
        sinceMs = layout.getSinceMs();
        untilMs = layout.getUntilMs();
        fraction = (double) BASKET_BYTES / (double) Math.max(1, inputBytes);
        stride = Math.max(1, inputBytes / SPREAD_LINES);
        room = Math.max(LEAST_ROOM, MOST_EXCESS * fraction * (double) partBytes);
        untilSpread = Math.floorMod(HashCommon.mix(seed), stride);
        isPicked = fraction >= 1;
    }

    /**
     * Takes the scanner's current record, which began at {@code from}. It ignores one outside --since and --until.
     *
     * @param sharesBasket whether the record is known to have the basket id of the record above, which spares hashing it again
     */
    public void offer(CsvScanner record, int from, long time, boolean sharesBasket) {
        if (time != Timestamps.NOT_A_TIME && (time < sinceMs || time > untilMs)) {
            isPicked = false;
            return;
        }
        int length = record.position() - from;
        bytesInRange += length;
        // A line with no id may belong to the basket above.
        if (!sharesBasket && (basketFields.length == 0 || !record.isEmpty(basketFields[0]))) {
            idHash = key(record, from);
            isPicked = isPicked(idHash + HashCommon.mix(time / DAY_MS), fraction);
        }
        if (isPicked && baskets.size() < room) {
            keep(record, from, baskets);
        }
        untilSpread -= length;
        if (untilSpread < 0) {
            untilSpread = Math.floorMod(untilSpread, stride);
            keep(record, from, spread);
        }
    }

    /** Returns the length of the records that were not ignored. */
    public long bytesInRange() {
        return bytesInRange;
    }

    /** Whether a basket id is among a fraction of all ids that depends only on their hashes. */
    public static boolean isPicked(long idHash, double fraction) {
        return (double) (HashCommon.mix(idHash) >>> 11) * 0x1p-53 < fraction;
    }

    /** Returns the hash of the basket id of the last record that had one. */
    public long idHash() {
        return idHash;
    }

    private long key(CsvScanner record, int from) {
        return basketFields.length == 0 ? from + untilSpread : record.longHash(basketFields);
    }

    private static void keep(CsvScanner record, int from, ByteArrayOutputStream sample) {
        if (record.quoting() != CsvScanner.Quoting.UNCLOSED) {
            sample.write(record.bytes(), from, record.position() - from);
            if (record.bytes()[record.position() - 1] != '\n') {
                sample.write('\n');
            }
        }
    }

    /** {@code head} is the start of one table's data. */
    public static Sample sampleOf(List<Sampler> parts, byte[] head) {
        ByteArrayOutputStream baskets = new ByteArrayOutputStream();
        ByteArrayOutputStream spread = new ByteArrayOutputStream();
        for (Sampler part : parts) {
            if (baskets.size() < MOST_EXCESS * BASKET_BYTES) {
                baskets.writeBytes(part.baskets.toByteArray());
            }
            spread.writeBytes(part.spread.toByteArray());
        }
        return new Sample(baskets.toByteArray(), spread.toByteArray(), head);
    }
}
