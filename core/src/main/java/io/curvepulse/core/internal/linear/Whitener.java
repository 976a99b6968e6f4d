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
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            Arrays.fill(row, 0);
            double pivot = covariance[i][i];
            for (int k = 0; k < i; k++) {
                double loading = Vectors.dot(rows[k], covariance[i]);
                pivot -= loading * loading;
                Vectors.addScaled(row, -loading, rows[k]);
            }
            row[i] = 1;
            Vectors.scale(row, pivot > Math.max(floor, DEPENDENT * covariance[i][i]) ? 1 / Math.sqrt(pivot) : 0);
        }
    }

    public int size() {
        return rows.length;
    }

    /** W x. */
    public double[] apply(double[] x) {
        double[] white = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            white[i] = Vectors.dot(rows[i], x);
        }
        return white;
    }

    /** W' y over as many rows as y has entries: the direction that gives y's projection from original coordinates. */
    public double[] applyTransposed(double[] y) {
        double[] direction = new double[y.length];
        for (int i = 0; i < y.length; i++) {
            Vectors.addScaled(direction, y[i], rows[i]);
        }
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
            double[] w = rows[i];
            for (int k = 0; k <= i; k++) {
                double[] row = matrix[k];
                double weight = w[k];
                double sum = row[k] * weight;
                for (int j = 0; j < k; j++) {
                    sum += row[j] * w[j];
                    product[j] += row[j] * weight;
                }
                product[k] = sum;
            }
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = Vectors.dot(rows[j], product);
            }
        }
    }
}
