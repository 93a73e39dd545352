package dev.basketrho.core.count;

import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;

/** Assigns a time to its window. Times are epoch milliseconds, and a window is named by its exclusive end. */
@Internal
public sealed interface Windows extends Serializable {
    long endOf(long time);

    /** The end of the earliest window that is still open once every time up to {@code watermark} is complete. */
    default long firstOpenAfter(long watermark) {
        if (watermark == Long.MAX_VALUE) {
            return watermark;
        }
        return endOf(watermark == Long.MIN_VALUE ? watermark : watermark + 1);
    }

    /** One window for everything. It ends on the whole second after the latest sale, and a later time extends it. */
    record Single(long latestSale) implements Windows {
        @Override
        public long endOf(long time) {
            long latest = Math.max(time, latestSale);
            return latest == Long.MIN_VALUE ? latest : Math.floorDiv(latest, 1000) * 1000 + 1000;
        }
    }

    /** Windows aligned to the epoch on the zone's wall clock, so that a day ends at midnight all year. */
    record Tumbling(long sizeMillis, ZoneId zone) implements Windows {
        @Override
        public long endOf(long time) {
            if (time == Long.MIN_VALUE) {
                return time;
            }
            ZoneRules rules = zone.getRules();
            Instant instant = Instant.ofEpochMilli(time);
            long offset = rules.getOffset(instant).getTotalSeconds() * 1000L;
            long endOnClock = (Math.floorDiv(time + offset, sizeMillis) + 1) * sizeMillis;
            ZoneOffsetTransition change = rules.nextTransition(instant);
            if (change == null || change.getInstant().toEpochMilli() > endOnClock - offset) {
                return endOnClock - offset;
            }
            long changeTime = change.getInstant().toEpochMilli();
            long clockAfter = changeTime + change.getOffsetAfter().getTotalSeconds() * 1000L;
            boolean repeatsWholeWindows =
                    sizeMillis <= -change.getDuration().toMillis() && clockAfter % sizeMillis == 0;
            return clockAfter >= endOnClock || repeatsWholeWindows ? changeTime : endOf(changeTime);
        }
    }
}
