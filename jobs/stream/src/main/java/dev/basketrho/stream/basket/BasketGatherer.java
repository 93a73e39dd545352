package dev.basketrho.stream.basket;

import dev.basketrho.avro.RejectedLine;
import dev.basketrho.avro.state.FileChunk;
import dev.basketrho.avro.state.Label;
import dev.basketrho.avro.state.OpenBaskets;
import dev.basketrho.avro.state.ProductLabels;
import dev.basketrho.avro.state.SaleLine;
import dev.basketrho.core.Internal;
import dev.basketrho.core.count.CountedBasket;
import dev.basketrho.core.count.Numbering;
import dev.basketrho.input.ChunkReader;
import dev.basketrho.input.Labels;
import dev.basketrho.input.layout.Column;
import dev.basketrho.stream.StreamSettings;
import dev.basketrho.stream.source.ChunkParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Forms baskets by the job's rules with no job, for work that holds them all in memory anyway. It skips a repeat that comes within the basket gap, and has no ledger. */
@Internal
public final class BasketGatherer implements ChunkReader.Listener {
    private final StreamSettings settings;
    private final BasketRules rules;
    private final Map<String, List<SaleLine>> open = new LinkedHashMap<>();
    private final Map<String, ProductLabels> labels = new HashMap<>();
    private final List<CountedBasket> baskets = new ArrayList<>();
    private final Numbering numbering = new Numbering();
    private long rejected;
    private long settledThrough = Long.MIN_VALUE;

    public BasketGatherer(StreamSettings settings) {
        this.settings = settings;
        rules = new BasketRules(settings.basketGap().toMillis(), settings.maxBasketSize());
    }

    /** The baskets in time order, and in the order of the input where times are equal. */
    public List<CountedBasket> gather(List<FileChunk> earliestFirst) throws IOException {
        ChunkParser parser = new ChunkParser(settings, false);
        for (FileChunk chunk : earliestFirst) {
            if (chunk.getEarliestSaleMs() > settledThrough + rules.gapMillis()) {
                settle(chunk.getEarliestSaleMs() - 1);
            }
            parser.read(chunk, this);
        }
        settle(Long.MAX_VALUE);
        baskets.sort(Comparator.comparingLong(CountedBasket::time));
        return baskets;
    }

    private void settle(long complete) {
        settledThrough = complete;
        open.replaceAll((id, lines) -> {
            BasketRules.Outcome outcome =
                    rules.settle(id, new OpenBaskets(lines, List.of(), Long.MIN_VALUE), complete, Long.MAX_VALUE);
            rejected += outcome.rejected().size();
            outcome.counted().forEach(basket -> baskets.add(basket.counted(numbering)));
            return outcome.stillOpen().getWaiting();
        });
        open.values().removeIf(List::isEmpty);
    }

    public long linesRejected() {
        return rejected;
    }

    /** What the receipts give as a product's name, category or the like. */
    public Optional<String> label(String product, Column column) {
        return Optional.ofNullable(labels.get(product))
                .map(found -> found.getLabels().get(column.title()))
                .map(Label::getText);
    }

    @Override
    public void sales(String basketId, List<SaleLine> lines) {
        open.computeIfAbsent(basketId, first -> new ArrayList<>()).addAll(lines);
    }

    @Override
    public void rejected(RejectedLine line) {
        rejected++;
    }

    @Override
    public void labels(ProductLabels found) {
        labels.merge(found.getProductId(), found, Labels::merge);
    }
}
