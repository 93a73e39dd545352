package dev.basketrho.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses ISO 8601 dates and times into epoch milliseconds. Not thread-safe. */
final class Timestamps {
    static final long NOT_A_TIME = Long.MIN_VALUE;

    private static final byte[] PLAIN_FORM = "0000-00-00T00:00:00".getBytes(UTF_8);
    private static final Pattern ANY_FORM = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d)(?:[T ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?) ?(Z|UTC|[+-]\\d\\d(?::?\\d\\d)?)?)?");

    private final ZoneId zone;

    // The lines of a basket mostly repeat one time.
    private byte[] lastBytes = new byte[0];
    private int lastFrom;
    private int lastTo;
    private long lastTime = NOT_A_TIME;

    /** A time without an offset is read in the zone; in the hour that a clock change repeats, as the earlier one. */
    Timestamps(ZoneId zone) {
        this.zone = zone;
    }

    long parse(byte[] bytes, int from, int to) {
        if (!Arrays.equals(bytes, from, to, lastBytes, lastFrom, lastTo)) {
            lastBytes = bytes;
            lastFrom = from;
            lastTo = to;
            try {
                lastTime = hasPlainForm(bytes, from, to)
                        ? parsePlain(bytes, from)
                        : parseAnyForm(new String(bytes, from, to - from, UTF_8));
            } catch (DateTimeException outOfRange) {
                lastTime = NOT_A_TIME;
            }
        }
        return lastTime;
    }

    private static boolean hasPlainForm(byte[] bytes, int from, int to) {
        boolean matches = to - from == PLAIN_FORM.length;
        for (int i = 0; matches && i < PLAIN_FORM.length; i++) {
            byte b = bytes[from + i];
            matches = PLAIN_FORM[i] == '0'
                    ? b >= '0' && b <= '9'
                    : b == PLAIN_FORM[i] || (PLAIN_FORM[i] == 'T' && b == ' ');
        }
        return matches;
    }

    private long parsePlain(byte[] bytes, int at) {
        LocalDateTime time = LocalDateTime.of(
                100 * twoDigits(bytes, at) + twoDigits(bytes, at + 2),
                twoDigits(bytes, at + 5),
                twoDigits(bytes, at + 8),
                twoDigits(bytes, at + 11),
                twoDigits(bytes, at + 14),
                twoDigits(bytes, at + 17));
        return time.atZone(zone).toEpochSecond() * 1000;
    }

    private static int twoDigits(byte[] bytes, int at) {
        return 10 * (bytes[at] - '0') + bytes[at + 1] - '0';
    }

    private long parseAnyForm(String text) {
        Matcher parts = ANY_FORM.matcher(text);
        if (!parts.matches()) {
            return NOT_A_TIME;
        }
        LocalTime time = parts.group(2) == null ? LocalTime.MIDNIGHT : LocalTime.parse(parts.group(2));
        ZoneId itsZone = parts.group(3) == null ? zone : ZoneId.of(parts.group(3));
        return LocalDate.parse(parts.group(1))
                .atTime(time)
                .atZone(itsZone)
                .toInstant()
                .toEpochMilli();
    }
}
