package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.linear.Vectors;
import java.util.Arrays;

/**
 * How likely each split of a stretch is to be the change: the whitened CUSUM, read as a likelihood.
 *
 * @param earliest the split that the first chance belongs to
 * @param chances they sum to 1
 */
record Dating(int earliest, double[] chances) {
    private static final int WEEK = 7;
    private static final int NEARBY = 3;
    // Among splits that have all the chance nearby, this picks the middle one.
    private static final double CENTRING = 0.01;

    /** Weighs the splits from {@code earliest} to {@code latest} of the track's curves {@code [from, to)}. */
    static Dating of(Judge judge, int from, int earliest, int latest, int to) {
        // The week's gauge knows how much correlated curves repeat each other; this turns it into one curve's worth.
        Gauge gauge = judge.model().gauge(Scales.BASELINE, WEEK);
        double perCurve = 1.0 / WEEK + 1.0 / Scales.BASELINE;
        int[] terms = Scales.terms(judge.model().noise().size());
        double[][] bands = new double[latest - earliest + 1][terms.length];
        for (int i = 0; i < bands.length; i++) {
            int change = earliest + i;
            double[] standard = gauge.standardise(judge.track().difference(from, change, to));
            for (int band = 0, j = 0; band < terms.length; band++) {
                for (; j < terms[band]; j++) {
                    bands[i][band] +=
                            standard[j] * standard[j] * perCurve * (change - from) * (to - change) / (to - from);
                }
            }
        }
        double[] chances = new double[bands.length];
        Arrays.setAll(chances, i -> logLikelihood(bands[i], terms));
        double peak = Arrays.stream(chances).max().orElseThrow();
        Arrays.setAll(chances, i -> Math.exp(chances[i] - peak));
        Vectors.scale(chances, 1 / Arrays.stream(chances).sum());
        return new Dating(earliest, chances);
    }

    // A band of terms counts only as far as it stands out, so bands without the change add no noise to the date.
    private static double logLikelihood(double[] squares, int[] terms) {
        double sum = 0;
        for (int band = 0; band < terms.length; band++) {
            int size = terms[band] - (band == 0 ? 0 : terms[band - 1]);
            double ratio = squares[band] / size;
            sum += ratio > 1 ? size * (ratio - 1 - Math.log(ratio)) / 2 : 0;
        }
        return sum;
    }

    /** The split with the most chance at and near it, which is off by more than a few curves less often than the peak. */
    int best() {
        int best = 0;
        double most = 0;
        for (int i = 0; i < chances.length; i++) {
            double near = 0;
            for (int j = Math.max(0, i - NEARBY); j < Math.min(chances.length, i + NEARBY + 1); j++) {
                near += chances[j] * (1 - CENTRING * (i - j) * (i - j));
            }
            if (near > most) {
                most = near;
                best = i;
            }
        }
        return earliest + best;
    }

    /** The first split by which this much chance has gathered. */
    int quantile(double share) {
        int i = 0;
        for (double sum = chances[0]; sum < share && i + 1 < chances.length; sum += chances[i]) {
            i++;
        }
        return earliest + i;
    }
}
