package dev.basketrho.result.source;

import dev.basketrho.avro.FallbackLists;
import dev.basketrho.avro.RelatedProducts;
import dev.basketrho.core.Internal;
import java.time.Instant;
import java.util.Comparator;
import org.apache.avro.specific.SpecificRecord;

/** The fields that say which of a product's records is the later one. */
@Internal
public record ListVersion(String product, int run, Instant windowEnd) {
    /** The run counts first, because a job that was rewound to an earlier savepoint sends earlier windows again. */
    public static final Comparator<ListVersion> EARLIEST_FIRST =
            Comparator.comparingInt(ListVersion::run).thenComparing(ListVersion::windowEnd);

    /** Takes a {@link RelatedProducts} or a {@link FallbackLists}. */
    public static ListVersion of(SpecificRecord record) {
        if (record instanceof RelatedProducts related) {
            return new ListVersion(related.getProductId(), related.getRun(), related.getWindowEnd());
        }
        FallbackLists rare = (FallbackLists) record;
        return new ListVersion(rare.getProductId(), rare.getRun(), rare.getWindowEnd());
    }
}
