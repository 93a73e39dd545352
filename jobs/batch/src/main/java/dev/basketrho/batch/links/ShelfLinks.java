package dev.basketrho.batch.links;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.basketrho.batch.products.ProductFacts;
import dev.basketrho.batch.products.Scope;
import dev.basketrho.core.Internal;
import dev.basketrho.core.catalog.Replacements;
import dev.basketrho.core.link.GroupCounts;
import dev.basketrho.result.ShelfLink;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Plans the tasks' tallies, adds up what they send back, and makes the links from the sums. */
@Internal
public final class ShelfLinks {
    private final List<ProductFacts> sold;
    private final Replacements replacements;
    private final List<ProductGroups> levels;
    private final List<GroupCounts> sums;

    public ShelfLinks(Scope scope) {
        sold = scope.sold();
        replacements = scope.replacements();
        levels = Arrays.stream(ShelfLink.Level.values())
                .map(level -> new ProductGroups(level, sold, scope::isInCategory))
                .toList();
        sums = levels.stream().map(groups -> new GroupCounts(groups.size())).toList();
    }

    /** Whether any level has two groups to link. */
    public boolean needsCounts() {
        return levels.stream().anyMatch(groups -> groups.size() > 1);
    }

    public LinkTally.Plan plan() {
        // Products with the same groups share one array, which keeps the tally's lookups in the processor's cache.
        Map<List<Integer>, int[]> shared = new HashMap<>();
        Map<String, int[]> groups = new HashMap<>();
        for (ProductFacts product : sold) {
            groups.put(
                    product.id(),
                    shared.computeIfAbsent(
                            levels.stream()
                                    .map(level -> level.numberOf(product.id()))
                                    .toList(),
                            numbers ->
                                    numbers.stream().mapToInt(Integer::intValue).toArray()));
        }
        replacements.currentIds().forEach((earlier, current) -> {
            if (groups.containsKey(current)) {
                groups.put(earlier, groups.get(current));
            }
        });
        return new LinkTally.Plan(
                groups, levels.stream().map(ProductGroups::size).toList());
    }

    /** Adds one task's sums for the level at this position in {@link LinkTally#levels}. */
    public void add(int level, GroupCounts counts) {
        sums.get(level).add(counts);
    }

    /** Returns the links, by level and then by their names. */
    public List<ShelfLink> links() {
        return IntStream.range(0, levels.size())
                .boxed()
                .flatMap(at -> levels.get(at).links(sums.get(at)).stream())
                .toList();
    }

    /** Returns how many groups each level has, and how many more the limit has left out. */
    public ObjectNode toJson() {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        levels.forEach(groups -> json.putObject(groups.level().title())
                .put("groups", groups.size())
                .put("left_out", groups.leftOut()));
        return json;
    }
}
