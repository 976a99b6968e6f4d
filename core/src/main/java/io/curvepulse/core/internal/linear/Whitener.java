package io.curvepulse.core.internal.linear;

import java.util.Arrays;

/**
 * The inverse W of a covariance's Cholesky factor, so that W x has unit covariance. W is lower triangular: the first k
 * whitened coordinates depend on the first k original ones alone. A coordinate that the earlier ones already determine
 * gets a row of zeros, which is how a singular covariance is handled by rank.
 *
 * @param rows row i has i + 1 entries
 */
public record Whitener(double[][] rows) {
    // Well above rounding, and far below the 1e-6 that real noise reaches.
    private static final double DEPENDENT = 1e-12;

    public static Whitener of(double[][] covariance) {
        Whitener whitener = new Whitener(Symmetric.zeros(covariance.length));
        whitener.factor(covariance, 0);
        return whitener;
    }

    /** Becomes the whitener of this covariance; a variance of {@code floor} or less counts as none. */
    public void factor(double[][] covariance, double floor) {
        double[] loadings = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            Arrays.fill(row, 0);
            Triangle.times(rows, i, covariance[i], loadings);
            Triangle.addTransposedTimes(rows, i, loadings, row);
            double pivot = covariance[i][i] - Vectors.dot(loadings, loadings, i);
            row[i] = -1;
            Vectors.scale(row, pivot > Math.max(floor, DEPENDENT * covariance[i][i]) ? -1 / Math.sqrt(pivot) : 0);
        }
    }

    public int size() {
        return rows.length;
    }

    /** W x. */
    public double[] apply(double[] x) {
        double[] white = new double[rows.length];
        Triangle.times(rows, rows.length, x, white);
        return white;
    }

    /** W' y over as many rows as y has entries: the direction that gives y's projection from original coordinates. */
    public double[] applyTransposed(double[] y) {
        double[] direction = new double[y.length];
        Triangle.addTransposedTimes(rows, y.length, y, direction);
        return direction;
    }

    /** The x whose W x is given; the covariance must have full rank. */
    public double[] undo(double[] white) {
        double[] x = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            x[i] = (white[i] - Vectors.dot(rows[i], x, i)) / rows[i][i];
        }
        return x;
    }

    /** Solves {@code covariance * x = b}. */
    public double[] solve(double[] b) {
        return applyTransposed(apply(b));
    }

    /** Replaces a symmetric M by W M W'. */
    public void transform(double[][] matrix) {
        double[] product = new double[rows.length];
        // From the last row up, since row i needs only the rows up to i.
        for (int i = rows.length - 1; i >= 0; i--) {
            Triangle.symmetricTimes(matrix, i + 1, rows[i], product);
            Triangle.times(rows, i + 1, product, matrix[i]);
        }
    }
}
