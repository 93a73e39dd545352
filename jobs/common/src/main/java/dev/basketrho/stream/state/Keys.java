package dev.basketrho.stream.state;

import dev.basketrho.core.Internal;
import dev.basketrho.core.count.ProductPair;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.api.common.state.StateDescriptor;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;

/**
 * Walks over, and routes to, the keys of an operator's state.
 *
 * <p>Flink routes a record by one key, and has no way to address a batch of many keys to their key group. So each group has an
 * <i>anchor</i>: a made-up key that falls in it. A batch is keyed by its group's anchor, and the operator then sets each real key in
 * turn. The ledger of counted baskets and the sales by store are stored under the anchors, so the text anchors can never change. This rests on two things, which {@code KeysTest} holds against Flink's own classes:
 *
 * <ul>
 *   <li>{@code keyBy} and the state backends both place a key as {@link #groupOf} does;
 *   <li>an operator may set any key of its own groups, whatever the record's key.
 * </ul>
 */
@Internal
public final class Keys {
    /** Called with the operator's current key set. */
    public interface Visitor<K> {
        void visit(K key) throws IOException;
    }

    // No product id is empty or starts with a blank, so these never meet a real key.
    private static final List<ProductPair> PAIR_ANCHORS = anchors(n -> new ProductPair("", Integer.toString(n)));
    private static final List<String> TEXT_ANCHORS = anchors(n -> " " + n);

    private Keys() {}

    public static <K> void forEach(AbstractStreamOperator<?> operator, StateDescriptor<?, ?> state, Visitor<K> visitor)
            throws IOException {
        visit(operator, operator.<K>getKeyedStateBackend().getKeys(state.getName(), VoidNamespace.INSTANCE), visitor);
    }

    /** Each key that has any of the states, once. */
    public static <K> void forEach(AbstractStreamOperator<?> operator, List<String> states, Visitor<K> visitor)
            throws IOException {
        visit(operator, operator.<K>getKeyedStateBackend().getKeys(states, VoidNamespace.INSTANCE), visitor);
    }

    private static <K> void visit(AbstractStreamOperator<?> operator, Stream<K> keys, Visitor<K> visitor)
            throws IOException {
        try (keys) {
            for (Iterator<K> each = keys.iterator(); each.hasNext(); ) {
                K key = each.next();
                operator.setCurrentKey(key);
                visitor.visit(key);
            }
        }
    }

    /** A copy, so that the state may be changed on the way through it. */
    public static <K> List<K> of(AbstractStreamOperator<?> operator, StateDescriptor<?, ?> state) throws IOException {
        List<K> keys = new ArrayList<>();
        Keys.<K>forEach(operator, state, keys::add);
        return keys;
    }

    public static int groupOf(Object key) {
        return KeyGroupRangeAssignment.assignToKeyGroup(key, StateLayout.KEY_GROUPS);
    }

    public static int groupOfHash(int hashCode) {
        return KeyGroupRangeAssignment.computeKeyGroupForKeyHash(hashCode, StateLayout.KEY_GROUPS);
    }

    /** A key that takes a whole batch of pairs to the subtask with their key group. */
    public static ProductPair pairAnchor(int group) {
        return PAIR_ANCHORS.get(group);
    }

    /** The same for a batch of products or baskets. */
    public static String textAnchor(int group) {
        return TEXT_ANCHORS.get(group);
    }

    /** Whether the key is a {@link #textAnchor}. */
    public static boolean isAnchor(String key) {
        return key.startsWith(" ");
    }

    private static <K> List<K> anchors(IntFunction<K> candidates) {
        SortedMap<Integer, K> byGroup = new TreeMap<>();
        for (int n = 0; byGroup.size() < StateLayout.KEY_GROUPS; n++) {
            K candidate = candidates.apply(n);
            byGroup.putIfAbsent(groupOf(candidate), candidate);
        }
        return List.copyOf(byGroup.values());
    }

    /** Returns a text key for each key group, by which a message reaches every task. */
    public static Stream<String> textAnchors() {
        return IntStream.range(0, StateLayout.KEY_GROUPS).mapToObj(Keys::textAnchor);
    }
}
