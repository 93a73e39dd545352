package dev.basketrho.core.rho;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;

/** The sum of many rhos, each rounded to 2^-44 so that the order of adding does not matter. */
public record RhoSum(long pairs, BigInteger scaledSum) {
    public static final RhoSum NONE = new RhoSum(0, BigInteger.ZERO);

    private static final double SCALE = 0x1p44;

    /** Over all of a share's pairs. */
    public static RhoSum of(RhoView view) {
        RhoSum total = NONE;
        for (Tile tile : view.gram.all()) {
            Moments down = view.moments(tile.down);
            Moments across = view.moments(tile.across);
            for (int i = 0; i < tile.down.size; i++) {
                if (down.hasRho(i)) {
                    total = total.plus(ofRow(tile, down, i, across));
                }
            }
        }
        return total;
    }

    private static RhoSum ofRow(Tile tile, Moments down, int i, Moments across) {
        int row = requireNonNull(tile.down.products[i]).row;
        long pairs = 0;
        long sum = 0;
        for (int j = tile.down == tile.across ? i + 1 : 0; j < tile.across.size; j++) {
            if (across.hasRho(j)) {
                pairs++;
                sum += Math.round(SCALE * down.rho(i, across, j, tile.gram[i][j], tile.across.count(row, j)));
            }
        }
        return new RhoSum(pairs, BigInteger.valueOf(sum));
    }

    public RhoSum plus(RhoSum other) {
        return new RhoSum(pairs + other.pairs, scaledSum.add(other.scaledSum));
    }

    /** NaN if there are no pairs. */
    public double mean() {
        return scaledSum.doubleValue() / SCALE / (double) pairs;
    }
}
