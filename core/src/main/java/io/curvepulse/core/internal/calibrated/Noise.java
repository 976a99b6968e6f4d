package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.linear.Symmetric;
import io.curvepulse.core.internal.linear.Triangle;
import io.curvepulse.core.internal.linear.Vectors;
import io.curvepulse.core.internal.linear.Whitener;
import io.curvepulse.core.internal.state.StateReader;
import io.curvepulse.core.internal.state.StateWriter;
import java.util.Arrays;

/**
 * A series' noise: coordinates in which it has unit variance, and an AR(1) correlation for each of them.
 *
 * @param live for each coordinate, near 1 if it has noise of its own and near 0 if the others determine it
 * @param power the total variance, before whitening
 * @param curves how many curves it was learnt from
 */
record Noise(Whitener whitener, double[] correlation, double[] live, double power, double curves) {
    // Keeps the covariance invertible; a tenth of the quietest direction in the paper's own noise.
    private static final double RIDGE = 1e-6;
    private static final double MOST_CORRELATION = 0.97;

    /** From the sums of half the squared differences at lags 1 and 7; the first gives the shape, as Q_n does. */
    static Noise of(Triangle near, Triangle far, double weight, double rounding) {
        int size = near.size();
        Triangle covariance = near.copy();
        covariance.scale(1 / weight);
        covariance.addToDiagonal(RIDGE * covariance.trace() / size + rounding);
        Whitener whitener = Whitener.of(covariance);
        double[] live = new double[size];
        double[] growth = new double[size];
        for (int j = 0; j < size; j++) {
            double[] row = whitener.matrix().row(j);
            live[j] = Math.max(0, Math.min(1, Symmetric.form(near, row) / weight));
            growth[j] = Math.log(Symmetric.form(far, row) / weight + 1 - live[j] + 1e-9);
        }
        shrinkTogether(growth, live, 2 / weight);
        double[] correlation = new double[size];
        for (int j = 0; j < size; j++) {
            correlation[j] = correlationOf(Math.exp(growth[j]));
            double[] row = whitener.matrix().row(j);
            Vectors.scale(row, Math.sqrt(1 - correlation[j]));
            whitener.matrix().setRow(j, row);
        }
        return new Noise(whitener, correlation, live, covariance.trace(), weight);
    }

    // Towards their mean, as far as sampling error explains their spread.
    private static void shrinkTogether(double[] values, double[] weights, double samplingVariance) {
        double total = Vectors.sum(weights, 0, weights.length);
        if (total < 3) {
            return;
        }
        double mean = Vectors.dot(values, weights) / total;
        double spread = 0;
        for (int j = 0; j < values.length; j++) {
            spread += weights[j] * (values[j] - mean) * (values[j] - mean) / (total - 1);
        }
        double kept = spread > samplingVariance ? 1 - samplingVariance / spread : 0;
        Arrays.setAll(values, j -> mean + kept * (values[j] - mean));
    }

    // An AR(1)'s differences at lag 7 have 1 + r + ... + r^6 times the variance of those at lag 1.
    private static double correlationOf(double growth) {
        double r = MOST_CORRELATION;
        for (int step = 0; step < 8; step++) {
            double sum = 0;
            double slope = 0;
            for (int lag = 0; lag < NoiseSums.FAR_LAG; lag++) {
                slope = slope * r + sum;
                sum = sum * r + 1;
            }
            r = Math.max(0, Math.min(MOST_CORRELATION, r - (sum - growth) / slope));
        }
        return r;
    }

    int size() {
        return correlation.length;
    }

    /** The number of directions with noise among the first {@code terms}; at least 1. */
    double rank(int terms) {
        return Math.max(1, Vectors.sum(live, 0, terms));
    }

    /** The whitened forms of {@code rows[from, to)}, at the same indexes. */
    double[][] whiten(double[][] rows, int from, int to) {
        double[][] white = new double[to][];
        for (int i = from; i < to; i++) {
            white[i] = whitener.apply(rows[i]);
        }
        return white;
    }

    /** The squared length of the step between two neighbouring whitened curves, scaled to average 1 a coordinate. */
    double squaredStep(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += (a[j] - b[j]) * (a[j] - b[j]) / (1 - correlation[j]);
        }
        return sum / 2;
    }

    /** The median {@link #squaredStep} within {@code white[from, to)}. */
    double medianStep(double[][] white, int from, int to) {
        double[] steps = new double[to - from - 1];
        Arrays.setAll(steps, i -> squaredStep(white[from + i + 1], white[from + i]));
        return Vectors.median(steps);
    }

    /** For each coordinate, one over the deviation of the mean of {@code after} curves less that of those before. */
    double[] contrastPrecision(int before, int after) {
        double[] precision = new double[size()];
        for (int j = 0; j < precision.length; j++) {
            double r = correlation[j];
            double leftBefore = 1 - Math.pow(r, before);
            double leftAfter = 1 - Math.pow(r, after);
            double edges = leftBefore / (before * before)
                    + leftAfter / (after * after)
                    + leftBefore * leftAfter / (before * after);
            double variance = (1 + r) / (1 - r) * (1.0 / before + 1.0 / after) - 2 * r / ((1 - r) * (1 - r)) * edges;
            precision[j] = 1 / Math.sqrt(variance);
        }
        return precision;
    }

    /** The inverse covariance, scaled so that its largest diagonal entry is 1. */
    Triangle relativePrecision() {
        Triangle precision = new Triangle(size());
        double largest = 0;
        for (int j = 0; j < size(); j++) {
            Symmetric.addOuter(precision, 1, whitener.matrix().row(j));
        }
        for (int j = 0; j < size(); j++) {
            largest = Math.max(largest, precision.get(j, j));
        }
        precision.scale(1 / largest);
        return precision;
    }

    /** The largest eigenvalue of {@code A v = l Q v} that this noise gives a window of n curves with no change. */
    double edge(int n) {
        double most = 0;
        for (double r : correlation) {
            most = Math.max(most, r);
        }
        // The eigenvalue is r / (1 - r) for the lag-1 correlation r in the most correlated direction of the sample.
        double odds = (1 + most) / (1 - most) * Math.exp(2.4 * Math.sqrt(2 * rank(size()) / n));
        return (odds - 1) / 2;
    }

    void write(StateWriter out) {
        out.putTriangle(whitener.matrix());
        out.putVector(correlation);
        out.putVector(live);
        out.putDouble(power);
        out.putDouble(curves);
    }

    static Noise read(StateReader in) {
        return new Noise(
                new Whitener(in.getTriangle()), in.getVector(), in.getVector(), in.getDouble(), in.getDouble());
    }
}
