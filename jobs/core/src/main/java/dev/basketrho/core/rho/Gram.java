package dev.basketrho.core.rho;

import java.util.List;

/** One share's part of G = N N. It is either kept in {@link GramTiles}, or computed on demand by {@link SparseGram}. */
interface Gram {
    /** Takes one product's cells of G with the products of one panel. One thread calls it, and then reuses the arrays. */
    interface RowVisitor {
        /**
         * Visits column i of the panel {@code down}.
         *
         * @param gram by the columns of {@code across}. If the two panels are one, only the cells after column i are valid
         * @param counts the cells of N at the same places
         */
        void visit(Panel down, int i, Panel across, double[] gram, int[] counts);
    }

    /** Returns the G of two products that have panels, or NaN if another share has it. */
    double cell(Product product, Product other);

    /**
     * Visits each pair of the share once. It visits no row of a product without a rho, and such a product's cells may be wrong.
     *
     * @param moments those of each panel
     * @param visitors one for each of the workers
     */
    void forEachRow(List<Moments> moments, WorkerPool workers, List<? extends RowVisitor> visitors);
}
