package dev.basketrho.stream.state;

import dev.basketrho.core.Api;
import dev.basketrho.stream.Metrics;

/** A figure about all the input so far. Each subtask keeps its part, and the parts add up. */
@Api
public enum Total {
    LINES_READ(Metrics.LINES_READ, StateLayout.LINES_UID),
    LINES_RETURNED("lines-returned", StateLayout.LINES_UID),
    LINES_SKIPPED("lines-skipped", StateLayout.LINES_UID),
    LINES_EXCLUDED("lines-excluded", StateLayout.LINES_UID),
    LINES_UNUSABLE(Metrics.LINES_UNUSABLE, StateLayout.LINES_UID),
    LINES_IN_OVERSIZE_BASKETS("lines-in-oversize-baskets", StateLayout.BASKETS_UID),
    LINES_REDELIVERED("lines-redelivered", StateLayout.BASKETS_UID),
    BASKETS("baskets", StateLayout.BASKETS_UID),
    BASKETS_LATE("baskets-late", StateLayout.BASKETS_UID),
    BASKETS_IN_HORIZON("baskets-in-horizon", StateLayout.HORIZON_UID),
    PAIRS("pairs", StateLayout.PAIRS_UID),
    PRODUCTS_SEEN("products-seen", StateLayout.PRODUCTS_UID),
    PRODUCTS_ELIGIBLE("products-eligible", StateLayout.PRODUCTS_UID),
    PRODUCTS_LISTED("products-listed", StateLayout.LISTS_UID);

    private final String stateName;
    private final String operatorUid;

    Total(String stateName, String operatorUid) {
        this.stateName = stateName;
        this.operatorUid = operatorUid;
    }

    public String stateName() {
        return stateName;
    }

    public String operatorUid() {
        return operatorUid;
    }
}
