package dev.basketrho.batch.files;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.ProductRecommendations;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.input.file.FileBytes;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.folder.ResultReader;
import dev.basketrho.result.folder.StoragePath;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.flink.util.function.FunctionWithException;

/** Looks products up in a finished analysis through {@link ResultReader}. Each call reads the folder anew. */
@Internal
public record ResultFolder(Path folder) {
    /** A row of products.csv. */
    public record Listed(String id, String name, String category, long baskets) {}

    /** A row of related.csv, with its companions by name, or by id where they have none. */
    public record Closest(String id, double rho, long basketsBoth, String relation, List<String> companions) {}

    public List<Listed> products() {
        return read(reader -> reader.readProducts(List.of())).values().stream()
                .filter(product -> product.status() == ResultProduct.Status.ANALYSED)
                .sorted(Comparator.comparing(ResultProduct::id))
                .map(product -> new Listed(product.id(), product.name(), product.category(), product.baskets()))
                .toList();
    }

    public List<Closest> closestTo(String product) {
        Result result = read(reader -> reader.read(ResultReader.Section.COMPANIONS));
        return result.listsOf(product).closest().stream()
                .map(other -> new Closest(
                        other.id(),
                        other.rho(),
                        other.basketsBoth(),
                        other.relation().title(),
                        result.companionTitles(product, other)))
                .toList();
    }

    /** Returns the ids on a product's lists, in order, by the kinds of the lists that are not empty. */
    public Map<String, List<String>> recommendationsFor(String product) {
        ProductRecommendations lists = read(ResultReader::read).recommendationsOf(product);
        return FeedKind.ALL.stream()
                .filter(kind -> !lists.isFallback() && !lists.get(kind).isEmpty())
                .collect(Collectors.toMap(
                        FeedKind::title,
                        kind -> lists.get(kind).stream().map(Recommendation::id).toList()));
    }

    private <T> T read(FunctionWithException<ResultReader, T, IOException> part) {
        try {
            return part.apply(new ResultReader(StoragePath.of(folder)));
        } catch (IOException e) {
            throw FileBytes.unreadable(folder, e);
        }
    }
}
