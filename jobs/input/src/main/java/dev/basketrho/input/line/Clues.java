package dev.basketrho.input.line;

import dev.basketrho.core.Internal;
import dev.basketrho.input.value.DateClues;
import dev.basketrho.input.value.NumberClues;

/** What a table's values have shown about their conventions. */
@Internal
public record Clues(DateClues dates, NumberClues quantities, NumberClues prices) {
    public Clues() {
        this(new DateClues(), new NumberClues(), new NumberClues());
    }

    public void add(Clues later) {
        dates.add(later.dates);
        quantities.add(later.quantities);
        prices.add(later.prices);
    }
}
