package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.linear.Vectors;
import java.util.Arrays;

/** Means that a few wild curves do not move. */
final class Robust {
    private static final int STARTING_SAMPLE = 7;

    private Robust() {}

    /** How far out a whitened curve may lie before it is pulled in: about three deviations of its length. */
    static double radius(int dimension) {
        return Math.sqrt(dimension + 3 * Math.sqrt(2.0 * dimension) + 3);
    }

    /** The factor that pulls a vector of this squared length in to the radius. */
    static double pull(double squaredLength, double radius) {
        return squaredLength > radius * radius ? radius / Math.sqrt(squaredLength) : 1;
    }

    /**
     * The mean of the rows within three median distances of a central one. Whole rows are left out, since trimming
     * each coordinate apart would leak loud directions into quiet ones.
     */
    static double[] trimmedMean(double[][] rows) {
        double[] centre = central(rows, 0, rows.length);
        double[] distances = new double[rows.length];
        Arrays.setAll(distances, i -> Vectors.squaredDistance(rows[i], centre));
        double limit = 9 * Vectors.quantile(distances.clone(), 0.5);
        double[][] kept = new double[rows.length][];
        int count = 0;
        for (int i = 0; i < rows.length; i++) {
            if (distances[i] <= limit) {
                kept[count++] = rows[i];
            }
        }
        return Vectors.mean(kept, 0, count);
    }

    /** Huber's mean of {@code rows[from, to)}, each weighted by how far out its whitened form lies. */
    static double[] mean(double[][] rows, double[][] white, int from, int to) {
        double radius = radius(white[from].length);
        double[] centre = central(white, from, to);
        double[] weights = new double[to - from];
        for (int pass = 0; pass < 2; pass++) {
            for (int i = from; i < to; i++) {
                weights[i - from] = pull(Vectors.squaredDistance(white[i], centre), radius);
            }
            centre = weightedMean(pass == 0 ? white : rows, from, weights);
        }
        return centre;
    }

    /** How far the mean of the whitened {@code [change, to)} lies from that of {@code [from, change)}. */
    static double distance(double[][] white, int from, int change, int to) {
        return Math.sqrt(Vectors.squaredDistance(mean(white, white, from, change), mean(white, white, change, to)));
    }

    private static double[] weightedMean(double[][] rows, int from, double[] weights) {
        double[] mean = new double[rows[from].length];
        Vectors.addRows(mean, Arrays.copyOfRange(rows, from, from + weights.length), weights);
        Vectors.scale(mean, 1 / Vectors.sum(weights, 0, weights.length));
        return mean;
    }

    // Of a few evenly spaced rows, the one nearest to the others.
    private static double[] central(double[][] rows, int from, int to) {
        int count = Math.min(STARTING_SAMPLE, to - from);
        double[] totals = new double[count];
        int best = 0;
        for (int a = 0; a < count; a++) {
            for (int b = a + 1; b < count; b++) {
                double distance = Math.sqrt(Vectors.squaredDistance(
                        rows[from + a * (to - from) / count], rows[from + b * (to - from) / count]));
                totals[a] += distance;
                totals[b] += distance;
            }
            best = totals[a] < totals[best] * (1 - 1e-9) ? a : best;
        }
        return rows[from + best * (to - from) / count];
    }
}
