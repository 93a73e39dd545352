package dev.basketrho.core.rho;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rhos of one share's pairs at one moment. */
public final class RhoView {
    final CountMatrix counts;
    final GramTiles gram;
    private final List<Moments> moments;

    RhoView(CountMatrix counts, GramTiles gram) {
        this.counts = counts;
        this.gram = gram;
        moments = counts.panels().stream()
                .map(panel -> new Moments(panel, counts.eligibleCount()))
                .toList();
    }

    /** The products in this share's rows that have a rho. */
    public List<String> products() {
        List<String> ids = new ArrayList<>();
        for (Panel panel : counts.panels()) {
            for (int column = 0; column < panel.size; column++) {
                if (moments(panel).hasRho(column)) {
                    ids.add(requireNonNull(panel.products[column]).id);
                }
            }
        }
        return ids;
    }

    /** Every pair of this share that holds the product. */
    public List<Neighbour> allNeighbours(String id) {
        List<Neighbour> neighbours = new ArrayList<>();
        Product product = counts.find(id);
        for (Panel panel : counts.panels()) {
            for (int column = 0; column < panel.size; column++) {
                Neighbour neighbour = neighbour(product, panel.products[column]);
                if (neighbour != null) {
                    neighbours.add(neighbour);
                }
            }
        }
        return neighbours;
    }

    /** The second product as the first sees it; null if they have no rho, or if another share has the pair. */
    @Nullable
    Neighbour neighbour(@Nullable Product product, @Nullable Product other) {
        if (product == null || other == null || product == other || product.panel == null || other.panel == null) {
            return null;
        }
        Tile tile = gram.between(product.panel, other.panel);
        Moments own = moments(product.panel);
        Moments others = moments(other.panel);
        if (tile == null || !own.hasRho(product.column) || !others.hasRho(other.column)) {
            return null;
        }
        boolean productIsDown =
                product.panel == other.panel ? product.column < other.column : tile.down == product.panel;
        double cell = productIsDown ? tile.gram[product.column][other.column] : tile.gram[other.column][product.column];
        int both = other.panel.count(product.row, other.column);
        return new Neighbour(other.id, own.rho(product.column, others, other.column, cell, both), both);
    }

    Moments moments(Panel panel) {
        return moments.get(panel.index);
    }
}
