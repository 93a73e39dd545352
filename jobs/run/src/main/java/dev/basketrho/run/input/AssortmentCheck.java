package dev.basketrho.run.input;

import dev.basketrho.avro.RejectedLine;
import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.ProductLabels;
import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.count.ShopSize;
import dev.basketrho.core.count.ShopSizeCounter;
import dev.basketrho.core.rank.math.FloatVectors;
import dev.basketrho.input.ChunkReader;
import dev.basketrho.input.InputPlan;
import dev.basketrho.run.console.Terminal;
import dev.basketrho.stream.SlotMemory;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.source.ChunkParser;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.BiConsumer;

/**
 * Refuses files with more eligible products than the memory has room for, before they are counted. The survey counts lines
 * instead of baskets, and only for the first products, so it gives no more than a suspicion. The files are then read once
 * more, for the figures that the refusal and its advice rest on.
 */
record AssortmentCheck(StreamSettings settings, SlotMemory memory, Terminal terminal) {
    private static final int SAMPLED_CHUNKS = 3;

    /** For a run that starts from no savepoint. With a horizon or --min-units, only counting shows what is eligible. */
    void requireRoomFor(InputPlan plan) throws Exception {
        if (settings.horizon() != null || settings.eligibility().minUnitsMicros() != 0) {
            return;
        }
        long suspected = plan.productLines().values().stream()
                .filter(lines -> lines >= settings.eligibility().minBaskets())
                .count();
        if (suspected > memory.mostProducts() && !fitsWithoutTiles(plan, suspected)) {
            memory.requireRoomToCount(terminal.progress(() -> "Checking whether the products fit in the memory")
                    .during(() -> measure(plan)));
        }
    }

    /**
     * Assumes the worst: that no two baskets have a pair in common, and that the lines whose products the survey has not listed
     * make as many eligible products as they can. A few chunks show how many pairs a line brings.
     */
    private boolean fitsWithoutTiles(InputPlan plan, long listedEligible) throws IOException {
        LongSummaryStatistics lines = new LongSummaryStatistics();
        LongSummaryStatistics pairs = new LongSummaryStatistics();
        List<FileChunk> chunks = plan.chunks();
        read(
                FloatVectors.evenSample(Math.min(SAMPLED_CHUNKS, chunks.size()), chunks.size())
                        .mapToObj(chunks::get)
                        .toList(),
                (id, basket) -> {
                    lines.accept(basket.size());
                    pairs.accept(basket.size() * (basket.size() - 1L) / 2);
                });
        long unlisted = plan.lines()
                - plan.productLines().values().stream()
                        .mapToLong(count -> count)
                        .sum();
        double pairsPerLine = (double) pairs.getSum() / (double) Math.max(1, lines.getSum());
        return listedEligible
                        + Math.max(0, unlisted)
                                / Math.max(1, settings.eligibility().minBaskets())
                <= memory.mostProducts((long) (pairsPerLine * (double) plan.lines()));
    }

    /** Takes neighbouring lines with one id for a basket, unless they repeat earlier ones, as overlapping exports do. */
    private ShopSize measure(InputPlan plan) throws IOException {
        ShopSizeCounter counter = new ShopSizeCounter();
        LongSet seen = new LongOpenHashSet();
        read(plan.chunks(), (basketId, lines) -> {
            List<String> products =
                    lines.stream().map(SaleLine::getProductId).distinct().toList();
            long hash = (long) basketId.hashCode() << Integer.SIZE
                    ^ HashCommon.mix(lines.get(0).getTimeMs() + products.hashCode());
            if (products.size() <= settings.maxBasketSize() && seen.add(hash)) {
                counter.add(products);
            }
        });
        return counter.size(settings.eligibility().minBaskets());
    }

    private void read(List<FileChunk> chunks, BiConsumer<String, List<SaleLine>> fragments) throws IOException {
        ChunkReader.Listener baskets = new ChunkReader.Listener() {
            @Override
            public void sales(String basketId, List<SaleLine> lines) {
                fragments.accept(basketId, lines);
            }

            @Override
            public void rejected(RejectedLine line) {}

            @Override
            public void labels(ProductLabels labels) {}
        };
        ChunkParser parser = new ChunkParser(settings, false);
        for (FileChunk chunk : chunks) {
            parser.read(chunk, baskets);
        }
    }
}
