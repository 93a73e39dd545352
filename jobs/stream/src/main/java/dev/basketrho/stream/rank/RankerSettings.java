package dev.basketrho.stream.rank;

import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.catalog.CatalogSnapshot;
import dev.basketrho.core.catalog.ProductDescription;
import dev.basketrho.core.rank.Backfill;
import dev.basketrho.core.rank.Ranker;
import dev.basketrho.core.rank.RankingSchedule;
import dev.basketrho.stream.StreamSettings;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The settings of the ranker in the streaming job.
 *
 * @param listsRare whether products that are not eligible get fallback lists
 * @param weighedFrom the time from which baskets have a small-basket weight. It is the beginning of time, unless
 *     earlier baskets come from a savepoint of format 1
 */
@Internal
public record RankerSettings(RankingSchedule schedule, boolean listsRare, long weighedFrom, Backfill backfill)
        implements Serializable {
    public RankerSettings(RankingSchedule schedule, boolean listsRare, long weighedFrom) {
        this(schedule, listsRare, weighedFrom, Backfill.NONE);
    }

    public RankerSettings with(Backfill ofInput) {
        return new RankerSettings(schedule, listsRare, weighedFrom, ofInput);
    }

    /** The default schedule, with no fallback lists. */
    public static RankerSettings plain(StreamSettings stream, long weighedFrom) {
        return new RankerSettings(RankingSchedule.automatic(stream.horizon()), false, weighedFrom);
    }

    /** A hash that changes if the same counts would be ranked differently. It is never 0. It leaves the catalog's prices out, because they may change daily and can wait for the next ranking. */
    long fingerprint(StreamSettings stream, CatalogSnapshot catalog) {
        long sum = Objects.hash(
                Ranker.METHOD,
                stream.topK(),
                stream.eligibility().minBaskets(),
                stream.eligibility().minUnitsMicros(),
                listsRare,
                catalog.terms().mustMatch().columns());
        for (Map.Entry<String, ProductDescription> product : catalog.products().entrySet()) {
            ProductDescription labels = product.getValue();
            Availability availability = catalog.availabilityOf(product.getKey());
            sum += HashCommon.murmurHash3((long) Objects.hash(
                    product.getKey(),
                    labels.name(),
                    labels.category(),
                    labels.subcategory(),
                    availability.title(),
                    availability.replacedBy(),
                    new TreeMap<>(labels.attributes()).toString(),
                    new TreeMap<>(catalog.terms().valuesOf(product.getKey())).toString()));
        }
        return sum << 1 | 1;
    }
}
