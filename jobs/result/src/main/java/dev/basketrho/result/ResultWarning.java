package dev.basketrho.result;

import dev.basketrho.core.Internal;
import java.util.Locale;

/** A reason to doubt a whole result. summary.json has each one's text under its key, and the report opens with them. */
@Internal
public enum ResultWarning {
    /** The savepoint was taken before its run had read all of the input. */
    UNFINISHED_INPUT,
    /** The catalog describes under half of the products sold. */
    CATALOG;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
