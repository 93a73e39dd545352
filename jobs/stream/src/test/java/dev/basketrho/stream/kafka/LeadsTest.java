package dev.basketrho.stream.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LeadsTest {
    private final Leads leads = new Leads();

    @Test
    void aPartitionWaitsOnlyWhileTooManyOfItsLinesAreAfterTheSlowest() {
        for (int sale = 1; sale <= Leads.MOST_LINES_AHEAD; sale++) {
            assertThat(leads.add("t-0", sale, 1)).isEqualTo(sale == Leads.MOST_LINES_AHEAD);
        }
        leads.noteSlowest(0);
        assertThat(leads.isTooFarAhead("t-0")).isTrue();
        leads.noteSlowest(1_000);
        assertThat(leads.isTooFarAhead("t-0")).isFalse();
    }

    @Test
    void oneSaleFromAFastClockPausesNothing() {
        leads.add("t-0", Long.MAX_VALUE - 1, 1);
        for (int sale = 1; sale <= 2 * Leads.MOST_LINES_AHEAD; sale++) {
            leads.noteSlowest(sale);
            assertThat(leads.add("t-0", sale, 1)).isFalse();
        }
    }
}
