package dev.basketrho.input.value;

import dev.basketrho.core.Internal;

/** The order of the parts in a date such as 01/02/03. */
@Internal
public enum DateOrder {
    DMY("day first"),
    MDY("month first"),
    YMD("year first");

    private final String words;

    DateOrder(String words) {
        this.words = words;
    }

    public String inWords() {
        return words;
    }
}
