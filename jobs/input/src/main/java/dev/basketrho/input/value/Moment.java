package dev.basketrho.input.value;

import java.time.LocalDateTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** A time as it was written, with its zone if it gave one. */
record Moment(LocalDateTime local, @Nullable ZoneId zone) {
    long toEpochMilli(ZoneId otherwise) {
        return local.atZone(zone != null ? zone : otherwise).toInstant().toEpochMilli();
    }
}
