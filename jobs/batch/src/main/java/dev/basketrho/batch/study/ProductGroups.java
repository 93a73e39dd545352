package dev.basketrho.batch.study;

import dev.basketrho.batch.pairs.PairFindings;
import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.core.Internal;
import dev.basketrho.core.rank.grouping.ProductClustering;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ranker's groups, with their members and names. */
@Internal
public record ProductGroups(ProductClustering grouping, List<Group> groups) {
    /** Numbered from 1, largest first, with its best-sellers first. */
    public record Group(int number, String name, List<ProductFacts> members) {}

    /** {@code products} are those with a rho, by id. */
    public static Optional<ProductGroups> of(List<ProductFacts> products, PairFindings pairs) {
        return pairs.grouping().map(grouping -> {
            List<List<ProductFacts>> members = Stream.<List<ProductFacts>>generate(ArrayList::new)
                    .limit(grouping.count())
                    .toList();
            IntStream.range(0, products.size())
                    .forEach(at -> members.get(grouping.groups()[at]).add(products.get(at)));
            GroupNamer namer = new GroupNamer(products);
            List<Group> groups = new ArrayList<>();
            for (List<ProductFacts> own : members) {
                own.sort(ProductFacts.BEST_SELLERS_FIRST);
                groups.add(new Group(groups.size() + 1, namer.name(own), own));
            }
            return new ProductGroups(grouping, groups);
        });
    }

    public Group groupOf(int product) {
        return groups.get(grouping.groups()[product]);
    }
}
