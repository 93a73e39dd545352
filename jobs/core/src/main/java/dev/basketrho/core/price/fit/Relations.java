package dev.basketrho.core.price.fit;

import dev.basketrho.core.Internal;
import java.util.Map;

/**
 * What the demand model needs to know about a product besides its sales.
 *
 * @param shelf any text that is equal for the products of one shelf
 * @param rivals the shares of its transfers, by product id. If there are none, its shelf's best-sellers stand in
 * @param complements the scores of the complements that its own baskets show, by product id
 */
@Internal
public record Relations(String shelf, Map<String, Double> rivals, Map<String, Double> complements) {}
