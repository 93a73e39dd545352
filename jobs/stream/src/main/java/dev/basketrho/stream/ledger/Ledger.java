package dev.basketrho.stream.ledger;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.DayCalendar;
import dev.basketrho.input.line.MadeUpIds;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.books.LedgerOutcome;
import dev.basketrho.stream.state.Keys;
import java.io.IOException;
import java.time.Duration;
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
    private final UnknownTimes unknown;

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
        unknown = new UnknownTimes(context, operator.getRuntimeContext());
    }

    /** Whether the job was restored from a savepoint of format 1 or 2, which has no ledger. */
    public boolean wasRestoredWithoutLedger() {
        return unknown.wasRestoredWithoutLedger;
    }

    /** Notes that baskets before this time may have been counted without an entry. */
    public void beginAt(long time) {
        unknown.before = time;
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
        noteIfWithoutId(id, basket.time(), 1);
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
            noteIfWithoutId(id, basket.time(), -1);
        }
        return outcomeOfNew(id, basket.time());
    }

    /** Removes a basket's entry, if exactly this basket was counted. */
    public Retraction retract(String id, CountedBasket basket) throws IOException {
        long time = basket.time();
        Match match = find(Keys.groupOf(id), digests.of(id, basket), time);
        if (match == null) {
            return new Retraction(
                    cannotKnow(time) ? LedgerOutcome.UNKNOWN_TO_LEDGER : LedgerOutcome.NEVER_COUNTED, time);
        }
        if (!match.hasSameContent) {
            return new Retraction(LedgerOutcome.OTHER_VERSION_COUNTED, time);
        }
        long countedTime = match.page.isInStep(match.entry, time) ? time : match.page.timeOf(match.entry);
        match.page.remove(match.entry);
        noteIfWithoutId(id, time, -1);
        return new Retraction(LedgerOutcome.RETRACTED, countedTime);
    }

    /** The survey of the files warns of overlaps among baskets that have no ids, since it knows each file's period. */
    private LedgerOutcome outcomeOfNew(String id, long time) {
        return cannotKnow(time) && !MadeUpIds.isOne(id) ? LedgerOutcome.UNVERIFIED : LedgerOutcome.COUNTED;
    }

    private boolean cannotKnow(long time) {
        return unknown.includes(time, calendar.dayOf(time));
    }

    private void noteIfWithoutId(String id, long time, int baskets) {
        if (MadeUpIds.isOne(id)) {
            unknown.addBasketsWithoutIds(calendar.dayOf(time), baskets);
        }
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
     * basket, and never from later than today, which limits the harm of a basket with a mistyped year.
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
        unknown.addExpired(pages.dropBefore((int) Math.max(Integer.MIN_VALUE, firstKept)));
    }

    public void save() throws Exception {
        pages.save();
        unknown.save();
    }
}
