package dev.basketrho.input.line;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.RowTest;
import dev.basketrho.core.TextCache;
import dev.basketrho.input.layout.Aside;
import dev.basketrho.input.layout.RowTests;
import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.words.ColumnNames;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Applies a table's row tests to the scanner's current record. */
final class RowFilter {
    private static final int MOST_REMEMBERED = 10_000;

    private final CsvScanner record;
    private final Test[] tests;
    private final TextCache texts = new TextCache();

    /** A bit for each test that the last row failed. */
    private long failed;

    RowFilter(CsvScanner record, FileChunk chunk) {
        this.record = record;
        tests = chunk.getLayout().getRowTests().stream().map(Test::new).toArray(Test[]::new);
        failed = chunk.getTestsFailedAbove();
    }

    /** Why the row is left out; null if it is not. */
    @Nullable
    Aside judge(boolean continuesBasket) {
        long above = failed;
        failed = 0;
        for (int i = 0; i < tests.length; i++) {
            Test test = tests[i];
            boolean inherits = test.isInherited && continuesBasket && record.isEmpty(test.field);
            boolean fails = inherits ? ((above >>> i) & 1) != 0 : test.fails();
            failed |= fails ? 1L << i : 0;
        }
        return failed == 0 ? null : tests[Long.numberOfTrailingZeros(failed)].reason;
    }

    long failed() {
        return failed;
    }

    /** The tests' values that some row has had. */
    Set<String> valuesMet() {
        return Arrays.stream(tests).flatMap(test -> test.met.stream()).collect(Collectors.toSet());
    }

    /** Without their case; -1 unless both are plain letters or digits. */
    private static int opening(byte[] bytes, int at) {
        return isPlain(bytes[at]) && isPlain(bytes[at + 1]) ? ((bytes[at] | 0x20) << 7) | (bytes[at + 1] | 0x20) : -1;
    }

    private static boolean isPlain(byte character) {
        return isDigit(character) || ((character | 0x20) >= 'a' && (character | 0x20) <= 'z');
    }

    private static boolean isDigit(byte character) {
        return character >= '0' && character <= '9';
    }

    /**
     * A test's values, ready for use. Each message has a filter of its own, so they are kept between filters.
     *
     * @param openings the first two characters of each. With these and the ending, most cells need no string
     */
    private record Values(Set<String> all, BitSet openings, boolean mayEndInDigit) {
        private static final int MOST_KEPT = 100;
        private static final Map<List<String>, Values> KEPT = new ConcurrentHashMap<>();

        static Values of(List<String> values) {
            if (KEPT.size() > MOST_KEPT) {
                KEPT.clear();
            }
            return KEPT.computeIfAbsent(List.copyOf(values), Values::prepare);
        }

        private static Values prepare(List<String> values) {
            BitSet openings = new BitSet();
            for (String value : values) {
                // An accent may follow its letter as a character of its own.
                byte[] bytes = Normalizer.normalize(value, Normalizer.Form.NFD).getBytes(UTF_8);
                if (bytes.length >= 2 && opening(bytes, 0) >= 0) {
                    openings.set(opening(bytes, 0));
                }
            }
            return new Values(
                    Set.copyOf(values), openings, values.stream().anyMatch(value -> value.matches("(?s).*\\d")));
        }
    }

    private final class Test {
        final Aside reason;
        final int field;
        final boolean isInherited;
        final Set<String> met = new HashSet<>();
        private final int unlessFilled;
        private final boolean keepsValues;
        private final boolean isLoose;
        private final Values values;
        private final boolean hasEmptyValue;
        private final Map<String, Boolean> known = new HashMap<>();

        Test(RowTest test) {
            reason = Aside.valueOf(test.getReason());
            field = test.getField();
            isInherited = test.getIsInherited();
            unlessFilled = test.getUnlessFilled();
            keepsValues = test.getKeepsValues();
            isLoose = test.getIsLoose();
            values = Values.of(test.getValues());
            hasEmptyValue = values.all.contains("");
        }

        private boolean cannotBeValue() {
            byte[] bytes = record.bytes();
            int start = record.start(field);
            int end = record.end(field);
            if (!values.mayEndInDigit && isDigit(bytes[end - 1])) {
                return true;
            }
            int opening = end - start < 2 ? -1 : opening(bytes, start);
            return opening >= 0 && !values.openings.get(opening);
        }

        boolean fails() {
            return (unlessFilled < 0 || record.isEmpty(unlessFilled)) && hasValue() != keepsValues;
        }

        private boolean hasValue() {
            if (record.isEmpty(field)) {
                return hasEmptyValue;
            } else if (cannotBeValue()) {
                return false;
            } else if (known.size() == MOST_REMEMBERED) {
                known.clear();
            }
            return known.computeIfAbsent(record.text(field, texts), text -> {
                String value = isLoose ? ColumnNames.plain(text) : RowTests.folded(text);
                boolean isValue = values.all.contains(value);
                if (isValue) {
                    met.add(value);
                }
                return isValue;
            });
        }
    }
}
