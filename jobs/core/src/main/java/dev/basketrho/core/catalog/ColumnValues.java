package dev.basketrho.core.catalog;

import dev.basketrho.core.Internal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;

/** Brings a catalog's column names and cells into a form in which equal ones are the same text. */
@Internal
public final class ColumnValues {
    private ColumnValues() {}

    /** Ignores case, surrounding blanks, and the different ways in which Unicode can write one letter or a space. */
    public static String comparable(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT);
    }

    /** Returns nothing for an empty cell or one like "N/A". The word "none" is a value, as in a column of allergens. */
    public static Optional<String> valueOf(String cell) {
        String value = comparable(cell);
        return value.isEmpty() || (MissingValues.matches(value) && !value.equals("none"))
                ? Optional.empty()
                : Optional.of(value);
    }
}
