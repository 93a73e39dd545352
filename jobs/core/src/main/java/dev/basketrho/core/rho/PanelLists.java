package dev.basketrho.core.rho;

import static java.util.Objects.requireNonNull;

import dev.basketrho.core.feed.Feed;
import dev.basketrho.core.feed.PairRelation;
import dev.basketrho.core.feed.Scores;
import java.util.List;

/** The four lists of each product of a panel while a search fills them, and the figures that the search needs of it. */
final class PanelLists {
    final TopLists related;
    final TopLists similar;
    final TopLists substitutes;
    final TopLists complements;
    final List<TopLists> all;

    /** For each column, sqrt(company / total) and sqrt(company per basket / company): factors of chance and affinity. */
    final double[] chances;

    final double[] affinities;

    /** For each column, the least rho, and the least numerator of a complement's score, that could reach a list. */
    final double[] rhoFloors;

    private final double[] complementFloors;

    private final Panel panel;

    PanelLists(RhoView view, Panel panel, int k) {
        this.panel = panel;
        related = new TopLists(view.counts, panel.size, k, -1);
        similar = new TopLists(view.counts, panel.size, k, -1);
        substitutes = new TopLists(view.counts, panel.size, k, Scores.LEAST_FOR_SUBSTITUTE);
        complements = new TopLists(view.counts, panel.size, k, 0);
        all = List.of(related, similar, substitutes, complements);
        chances = new double[panel.size];
        affinities = new double[panel.size];
        rhoFloors = new double[panel.size];
        complementFloors = new double[panel.size];
        for (int column = 0; column < panel.size; column++) {
            Product product = panel.products[column];
            if (product != null && product.company > 0) {
                chances[column] = (double) product.company / Math.sqrt((double) view.scores.totalCompany());
                affinities[column] = Math.sqrt(view.scores.companyPerBasket() / (double) product.company);
            }
        }
    }

    /** Call this after a column's floors have changed. */
    void noteFloors(int column) {
        rhoFloors[column] =
                Math.min(related.floors[column], Math.min(substitutes.floors[column], similar.floors[column]));
        complementFloors[column] = complements.floors[column]
                * ((double) requireNonNull(panel.products[column]).baskets + Scores.PRIOR_BASKETS);
    }

    /** From upper bounds. */
    boolean mayWant(int column, double rho, double similarity, double complementNumerator) {
        return rho >= rhoFloors[column]
                || similarity >= similar.floors[column]
                || complementNumerator >= complementFloors[column];
    }

    /** Offers a pair to the lists of one of its products. */
    void offer(Product product, Product other, double rho, int both, Scores scores) {
        int column = product.column;
        double expected = scores.expected(product.company, other.company);
        double excess = Scores.excess(both, expected);
        related.offer(column, rho, other, both);
        similar.offer(
                column, Scores.similar(rho, scores.affinity(excess, product.company, other.company)), other, both);
        if (rho >= substitutes.floors[column] && !PairRelation.isClearlyTogether(both, expected)) {
            substitutes.offer(column, rho, other, both);
        }
        if (both >= 2) {
            complements.offer(column, Scores.complement(both, excess, product.baskets), other, both);
        }
        noteFloors(column);
    }

    Neighbours result(Product product, RhoView view) {
        int column = product.column;
        return new Neighbours(
                product.id,
                related.neighbours(product, view),
                new Feed(similar.ranking(column), substitutes.ranking(column), complements.ranking(column)));
    }
}
