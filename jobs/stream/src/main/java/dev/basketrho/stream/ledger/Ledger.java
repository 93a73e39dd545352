package dev.basketrho.stream.ledger;

import dev.basketrho.avro.state.LedgerGaps;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.DayCalendar;
import dev.basketrho.input.line.MadeUpIds;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.books.LedgerOutcome;
import dev.basketrho.stream.state.Keys;
import dev.basketrho.stream.state.StateLayout;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.jspecify.annotations.Nullable;

/**
 * One subtask's record of the baskets that are in the counts. It decides whether a basket is new, whatever input brings it.
 * Any method may change the operator's current key.
 */
@Internal
public final class Ledger {
    /** The ledger keeps a basket's time of day in steps of this length, which lets a day of 25 hours fit in 16 bits. */
    public static final long TIME_STEP_MILLIS = 2_000;

    /** Two copies of a basket begin within this time of each other, or within the basket gap if that is shorter. */
    private static final long MOST_TOLERANCE_MILLIS = Duration.ofHours(12).toMillis();

    private record Match(LedgerPage page, int entry, boolean hasSameContent) {}

    /**
     * What became of a basket that was to be retracted.
     *
     * @param countedTime the time at which it stood in the counts, if it was retracted
     */
    public record Retraction(LedgerOutcome outcome, long countedTime) {}

    private final long toleranceMillis;
    private final long retentionDays;
    private final DayCalendar calendar;
    // Each end of the tolerance has a calendar of its own, so that each stays on one day for long.
    private final DayCalendar earlierCalendar;
    private final DayCalendar laterCalendar;
    private final Digest.Maker digests = new Digest.Maker();
    private final LedgerPages pages;
    private final ListState<LedgerGaps> savedGaps;
    private final Set<Integer> unknownDays = new TreeSet<>();
    private final boolean isMissing;
    private long unknownBefore;
    /** It starts in 1970, so that no watermark is too early to be a date. */
    private long nextExpiry;

    public Ledger(AbstractStreamOperator<?> operator, StateInitializationContext context, StreamSettings settings)
            throws Exception {
        toleranceMillis = Math.min(settings.basketGap().toMillis(), MOST_TOLERANCE_MILLIS);
        retentionDays = settings.retention().ledger().plusDays(1).minusMillis(1).toDays();
        calendar = new DayCalendar(settings.timezone());
        earlierCalendar = new DayCalendar(settings.timezone());
        laterCalendar = new DayCalendar(settings.timezone());
        pages = new LedgerPages(operator, context.getKeyedStateStore(), calendar);
        savedGaps = context.getOperatorStateStore().getUnionListState(StateLayout.ledgerGaps());
        List<LedgerGaps> restored = new ArrayList<>();
        savedGaps.get().forEach(restored::add);
        restored.forEach(gaps -> unknownDays.addAll(gaps.getDays()));
        unknownBefore =
                restored.stream().mapToLong(LedgerGaps::getBeforeMs).min().orElse(Long.MIN_VALUE);
        isMissing = context.isRestored() && restored.isEmpty();
    }

    /** Whether the job was restored from a savepoint of format 1 or 2, which has no ledger. */
    public boolean isMissing() {
        return isMissing;
    }

    /** Notes that baskets before this time may have been counted without an entry. */
    public void beginAt(long time) {
        unknownBefore = time;
    }

    /** Enters a basket unless the ledger has it already. The caller counts it if the outcome says so. */
    public LedgerOutcome add(String id, CountedBasket basket) throws IOException {
        Digest digest = digests.of(id, basket);
        int group = Keys.groupOf(id);
        Match match = find(group, digest, basket.time());
        if (match != null) {
            return match.hasSameContent ? LedgerOutcome.REPEATED : LedgerOutcome.DIFFERING;
        }
        int day = calendar.dayOf(basket.time());
        pages.get(group, day).add(digest, basket.time());
        if (MadeUpIds.isOne(id)) {
            unknownDays.add(day);
        }
        return outcomeOfNew(id, basket.time());
    }

    /** Undoes {@link #add} for a basket that has gained a line and is about to be added again. Returns what was undone. */
    public LedgerOutcome undo(String id, CountedBasket basket, boolean wasCounted) throws IOException {
        Match match = find(Keys.groupOf(id), digests.of(id, basket), basket.time());
        if (!wasCounted) {
            return match == null || match.hasSameContent ? LedgerOutcome.REPEATED : LedgerOutcome.DIFFERING;
        }
        if (match != null && match.hasSameContent) {
            match.page.remove(match.entry);
        }
        return outcomeOfNew(id, basket.time());
    }

    /** Removes a basket's entry, if exactly this basket was counted. */
    public Retraction retract(String id, CountedBasket basket) throws IOException {
        long time = basket.time();
        Match match = find(Keys.groupOf(id), digests.of(id, basket), time);
        if (match == null) {
            return new Retraction(cannotKnow(time) ? LedgerOutcome.NOT_RECORDED : LedgerOutcome.NEVER_COUNTED, time);
        }
        if (!match.hasSameContent) {
            return new Retraction(LedgerOutcome.COUNTED_OTHERWISE, time);
        }
        long step = match.page.timeOf(match.entry);
        match.page.remove(match.entry);
        return new Retraction(LedgerOutcome.RETRACTED, time >= step && time < step + TIME_STEP_MILLIS ? time : step);
    }

    /** The survey of the files warns of overlaps among baskets that have no ids, since it knows each file's period. */
    private LedgerOutcome outcomeOfNew(String id, long time) {
        return cannotKnow(time) && !MadeUpIds.isOne(id) ? LedgerOutcome.UNVERIFIED : LedgerOutcome.COUNTED;
    }

    private boolean cannotKnow(long time) {
        return time < unknownBefore || (!unknownDays.isEmpty() && unknownDays.contains(calendar.dayOf(time)));
    }

    /** Prefers an entry with the same content to one with another. */
    private @Nullable Match find(int group, Digest digest, long time) throws IOException {
        pages.limitMemory();
        Match found = null;
        int ownDay = calendar.dayOf(time);
        int lastDay = laterCalendar.dayOf(time + toleranceMillis);
        for (int day = earlierCalendar.dayOf(time - toleranceMillis); day <= lastDay; day++) {
            LedgerPage page = pages.get(group, day);
            int entry = page.find(digest, time, toleranceMillis, day == ownDay);
            if (entry != LedgerPage.NONE && (found == null || !found.hasSameContent)) {
                found = new Match(page, entry, page.hasContentOf(entry, digest));
            }
        }
        return found;
    }

    /**
     * Forgets the days that are past the retention, once a day of event time. The retention runs back from the last day with a
     * basket, and never from later than today, so that a basket with a mistyped year does not empty the ledger.
     */
    public void expire(long watermark) throws IOException {
        long now = Math.min(watermark, System.currentTimeMillis());
        if (now < nextExpiry && watermark != Long.MAX_VALUE) {
            return;
        }
        int today = calendar.dayOf(now);
        nextExpiry = calendar.startOf(today + 1);
        pages.save();
        long firstKept = Math.min(today, pages.lastDay()) - retentionDays;
        unknownDays.addAll(pages.dropBefore((int) Math.max(Integer.MIN_VALUE, firstKept)));
    }

    public void save() throws Exception {
        pages.save();
        savedGaps.update(List.of(new LedgerGaps(new ArrayList<>(unknownDays), unknownBefore)));
    }
}
