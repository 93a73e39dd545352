package dev.basketrho.core.catalog;

import dev.basketrho.core.ByteSink;
import dev.basketrho.core.ByteSource;
import dev.basketrho.core.Internal;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a catalog contributes to the choice of substitutes, besides the products' descriptions. Nothing may modify its maps.
 *
 * @param values by id, the {@link MustMatch#valuesOf} each product that has any
 * @param prices by id, the price of each product that has a positive one
 */
@Internal
public record SubstituteTerms(MustMatch mustMatch, Map<String, Map<String, String>> values, Map<String, Double> prices)
        implements Serializable {
    public static final SubstituteTerms NONE = of(MustMatch.NONE);

    /** Makes terms that name the columns, and have no product's values yet. */
    public static SubstituteTerms of(MustMatch mustMatch) {
        return new SubstituteTerms(mustMatch, Map.of(), Map.of());
    }

    public Map<String, String> valuesOf(String id) {
        return values.getOrDefault(id, Map.of());
    }

    /** Returns NaN if the catalog has no price for the product. */
    public double priceOf(String id) {
        return prices.getOrDefault(id, Double.NaN);
    }

    /** Writes the terms of these products, in the encoding that docs/state.md describes. */
    void write(Iterable<String> ids, ByteSink out) {
        out.writeLong(mustMatch.columns().size());
        mustMatch.columns().forEach(out::writeText);
        for (String id : ids) {
            out.writeDouble(priceOf(id));
            mustMatch.columns().forEach(column -> out.writeText(valuesOf(id).getOrDefault(column, "")));
        }
    }

    static SubstituteTerms read(Iterable<String> ids, ByteSource in) {
        List<String> columns = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            columns.add(in.readText());
        }
        SubstituteTerms terms = new SubstituteTerms(new MustMatch(columns), new HashMap<>(), new HashMap<>());
        SharedMaps shared = new SharedMaps();
        for (String id : ids) {
            double price = in.readDouble();
            Map<String, String> own = new HashMap<>();
            columns.forEach(column -> own.put(column, in.readText()));
            own.values().removeIf(String::isEmpty);
            terms.put(id, price, shared.copyOf(own));
        }
        return terms;
    }

    /** Adds a product while the terms are being built. */
    void put(String id, double price, Map<String, String> own) {
        if (price > 0) {
            prices.put(id, price);
        }
        if (!own.isEmpty()) {
            values.put(id, own);
        }
    }
}
