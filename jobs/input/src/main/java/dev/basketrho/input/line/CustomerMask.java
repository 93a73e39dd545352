package dev.basketrho.input.line;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basketrho.avro.state.TableLayout;
import dev.basketrho.core.Internal;
import dev.basketrho.input.layout.Column;
import dev.basketrho.input.layout.Layout;
import dev.basketrho.input.text.CsvScanner;
import dev.basketrho.input.words.ColumnNames;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Hides the customer in a row that is to be quoted, in a rejection or a message. */
@Internal
public final class CustomerMask {
    /** A field's place among the scanner's bytes. */
    private record Span(int start, int end) {}

    private final TableLayout layout;
    private final List<Integer> customerFields;

    public CustomerMask(TableLayout layout) {
        this.layout = layout;
        customerFields = Stream.concat(
                        Layout.fieldList(layout, Column.CUSTOMER_ID).stream(),
                        ColumnNames.ALL.fields(layout.getHeader(), "shopper").stream())
                .distinct()
                .toList();
    }

    /** Returns whether a field is the customer's, or has a name that a customer's column could have. */
    public boolean hides(int field) {
        return customerFields.contains(field);
    }

    private List<String> names() {
        return customerFields.stream().map(layout.getHeader()::get).toList();
    }

    /** Masks the scanner's current record. Where it has too many or too few fields, every field that could be the customer's is hidden. */
    public MaskedText apply(CsvScanner record) {
        if (record.isFaulty()) {
            return new MaskedText(JsonMask.apply(record.raw(), names()), List.of());
        }
        if (customerFields.isEmpty()) {
            return new MaskedText(record.raw(), List.of());
        }
        byte[] bytes = record.bytes();
        List<Span> spans = spansOf(record);
        int columns = layout.getHeader().size();
        // A converted row simply ends after its last value.
        int shift = layout.getNumbered() ? 0 : spans.size() - columns;
        List<Integer> hidden = IntStream.range(0, spans.size())
                .filter(field -> mayBeAnyOf(customerFields, field, shift))
                .filter(field -> spans.get(field).end > spans.get(field).start)
                .boxed()
                .toList();
        List<String> values = hidden.stream()
                .map(field -> text(bytes, spans.get(field).start, spans.get(field).end))
                .toList();
        StringBuilder masked = new StringBuilder();
        int done = record.recordStart();
        for (int field = 0; field < spans.size(); field++) {
            Span span = spans.get(field);
            String cell = text(bytes, span.start, span.end);
            boolean mayBeBasketId = mayBeAnyOf(Layout.fieldList(layout, Column.BASKET_ID), field, shift);
            masked.append(text(bytes, done, span.start))
                    .append(hidden.contains(field) ? MaskedText.MASK : mayBeBasketId ? without(values, cell) : cell);
            done = span.end;
        }
        return new MaskedText(masked + text(bytes, done, record.recordStart() + record.length()), values);
    }

    /** The missing or surplus fields may be before a column or after it. */
    private static boolean mayBeAnyOf(List<Integer> columns, int field, int shift) {
        return columns.stream()
                .anyMatch(column -> field >= column + Math.min(0, shift) && field <= column + Math.max(0, shift));
    }

    /** Faulty quotes make the scanner's fields unreliable, so then every separator counts. */
    private List<Span> spansOf(CsvScanner record) {
        if (record.quoting() == CsvScanner.Quoting.SOUND) {
            return IntStream.range(0, record.fields())
                    .mapToObj(field -> new Span(record.start(field), record.end(field)))
                    .toList();
        }
        List<Span> spans = new ArrayList<>();
        int end = record.recordStart() + record.length();
        for (int start = record.recordStart(), at = start; at <= end; at++) {
            if (at == end || record.bytes()[at] == layout.getSeparator()) {
                spans.add(new Span(start, at));
                start = at + 1;
            }
        }
        return spans;
    }

    /** Hides these customers in a basket id, which may be made from one of them, as in C17-0042. */
    public static String without(List<String> customers, String basketId) {
        String rest = basketId;
        for (String customer : customers) {
            if (!customer.isEmpty() && rest.contains(customer)) {
                rest = rest.replaceAll(
                        "(?<![\\p{L}\\p{N}])" + Pattern.quote(customer) + "(?![\\p{L}\\p{N}])", MaskedText.MASK);
            }
        }
        return rest;
    }

    private static String text(byte[] bytes, int start, int end) {
        return new String(bytes, start, end - start, UTF_8);
    }
}
