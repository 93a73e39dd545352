package dev.basketrho.run.folder;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.Eligibility;
import dev.basketrho.input.ReadOptions;
import dev.basketrho.stream.Retention;
import dev.basketrho.stream.StreamSettings;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a run from a different one in the same folder, and keeps the settings that were in force. The words are those of
 * the first release, whose notes must still match. A setting that is added later may appear only when it is given.
 */
@Internal
public final class RunFingerprint {
    private static final String SETTINGS = "StreamSettings[basketGap=%s, maxBasketSize=%s, timezone=%s, exclude=[%s], "
            + "retention=Retention[baskets=%s, sales=%s], horizon=%s, window=%s, "
            + "eligibility=Eligibility[minBaskets=%s, minUnitsMicros=%s], topK=%s, minChange=%s, allPairs=%s]";
    private static final Pattern WRITTEN =
            Pattern.compile("\n" + Pattern.quote(SETTINGS).replace("%s", "\\E(.*?)\\Q"), Pattern.DOTALL);
    private static final String LEDGER = "\nledgerRetention=";
    private static final String BETWEEN_PATTERNS = ", ";

    private RunFingerprint() {}

    /** {@code places} says where the run reads and writes. */
    public static String of(String places, StreamSettings settings, ReadOptions reading) {
        Duration ledger = settings.retention().ledger();
        return String.join(
                        "\n",
                        places,
                        String.format(
                                Locale.ROOT,
                                SETTINGS,
                                settings.basketGap(),
                                settings.maxBasketSize(),
                                settings.timezone(),
                                String.join(BETWEEN_PATTERNS, settings.exclude()),
                                settings.retention().baskets(),
                                settings.retention().sales(),
                                settings.horizon(),
                                settings.window(),
                                settings.eligibility().minBaskets(),
                                settings.eligibility().minUnitsMicros(),
                                settings.topK(),
                                settings.minChange(),
                                settings.allPairs()),
                        reading.fingerprint())
                + (ledger.equals(Retention.DEFAULT.ledger()) ? "" : LEDGER + ledger);
    }

    /** Reads the settings back from a fingerprint, which has them in the order of the record's components. */
    public static Optional<StreamSettings> settingsIn(String fingerprint) {
        Matcher written = WRITTEN.matcher(fingerprint);
        if (!written.find()) {
            return Optional.empty();
        }
        int ledgerAt = fingerprint.lastIndexOf(LEDGER);
        Duration ledger = ledgerAt < 0
                ? Retention.DEFAULT.ledger()
                : Duration.parse(fingerprint.substring(ledgerAt + LEDGER.length()));
        Iterator<String> values = IntStream.rangeClosed(1, written.groupCount())
                .mapToObj(written::group)
                .iterator();
        return Optional.of(new StreamSettings(
                Duration.parse(values.next()),
                Integer.parseInt(values.next()),
                ZoneId.of(values.next()),
                Arrays.stream(values.next().split(BETWEEN_PATTERNS, -1))
                        .filter(pattern -> !pattern.isEmpty())
                        .toList(),
                new Retention(Duration.parse(values.next()), duration(values.next()), ledger),
                duration(values.next()),
                duration(values.next()),
                new Eligibility(Long.parseLong(values.next()), Long.parseLong(values.next())),
                Integer.parseInt(values.next()),
                Double.parseDouble(values.next()),
                Boolean.parseBoolean(values.next())));
    }

    private static @Nullable Duration duration(String text) {
        return text.equals("null") ? null : Duration.parse(text);
    }
}
