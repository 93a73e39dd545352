package dev.basketrho.simulator;

/**
 * What tells a product from the others on its shelf, besides its brand.
 *
 * @param variantColumn the catalog's column for this shelf's variants, such as {@code scent}
 * @param chosenFirst the column whose value the shelf's shoppers hold on to. It is {@code brand} or the variants' column
 */
record Attributes(String variantColumn, String variant, String size, String chosenFirst) {
    /** Returns the product's cell in one of the columns that variants may have. */
    String variantIn(String column) {
        return column.equals(variantColumn) ? variant : "";
    }
}
