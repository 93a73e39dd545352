package dev.basketrho.input.line;

import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.RowTest;
import dev.basketrho.core.TextCache;
import dev.basketrho.input.Aside;
import dev.basketrho.input.layout.RowTests;
import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.words.ColumnNames;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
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

    private final class Test {
        final Aside reason;
        final int field;
        final boolean isInherited;
        final Set<String> met = new HashSet<>();
        private final int unlessFilled;
        private final boolean keepsValues;
        private final boolean isLoose;
        private final Set<String> values;
        private final boolean hasEmptyValue;
        private final Map<String, Boolean> known = new HashMap<>();

        /** The first bytes that no value has, so that most cells need no string. */
        private final boolean[] startsNoValue = new boolean[1 << Byte.SIZE];

        Test(RowTest test) {
            reason = Aside.valueOf(test.getReason());
            field = test.getField();
            isInherited = test.getIsInherited();
            unlessFilled = test.getUnlessFilled();
            keepsValues = test.getKeepsValues();
            isLoose = test.getIsLoose();
            values = new HashSet<>(test.getValues());
            hasEmptyValue = values.contains("");
            Arrays.fill(startsNoValue, '0', '9' + 1, true);
            Arrays.fill(startsNoValue, 'A', 'Z' + 1, true);
            Arrays.fill(startsNoValue, 'a', 'z' + 1, true);
            for (String value : values) {
                // An accent may follow its letter as a character of its own.
                char first = value.isEmpty()
                        ? 0
                        : value.charAt(0) <= Byte.MAX_VALUE
                                ? value.charAt(0)
                                : Normalizer.normalize(value, Normalizer.Form.NFD)
                                        .charAt(0);
                if (first <= Byte.MAX_VALUE) {
                    startsNoValue[first] = false;
                    startsNoValue[Character.toUpperCase(first)] = false;
                }
            }
        }

        boolean fails() {
            return (unlessFilled < 0 || record.isEmpty(unlessFilled)) && hasValue() != keepsValues;
        }

        private boolean hasValue() {
            if (record.isEmpty(field)) {
                return hasEmptyValue;
            } else if (startsNoValue[record.bytes()[record.start(field)] & 0xFF]) {
                return false;
            } else if (known.size() == MOST_REMEMBERED) {
                known.clear();
            }
            return known.computeIfAbsent(record.text(field, texts), text -> {
                String value = isLoose ? ColumnNames.plain(text) : RowTests.folded(text);
                boolean isValue = values.contains(value);
                if (isValue) {
                    met.add(value);
                }
                return isValue;
            });
        }
    }
}
