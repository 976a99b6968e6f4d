package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.linear.Vectors;
import io.curvepulse.core.internal.linear.Whitener;
import java.util.Arrays;

/** Scores a contrast of given lengths: a Hotelling form, given as the normal deviate that is as rare. */
final class Gauge {
    private final int before;
    private final int after;
    private final double[] precision;
    private final Whitener whitener;
    private final int[] terms;
    private final double[] ranks;
    private final double[] freedom;
    private final double excess;

    Gauge(Noise noise, Wander wander, int before, int after) {
        this.before = before;
        this.after = after;
        precision = noise.contrastPrecision(before, after);
        whitener = wander.whitener();
        excess = Vectors.mean(wander.excess(), 0, noise.size());
        terms = Scales.terms(noise.size());
        ranks = new double[terms.length];
        freedom = new double[terms.length];
        for (int level = 0; level < terms.length; level++) {
            ranks[level] = noise.rank(terms[level]);
            // Satterthwaite: the variance is partly the AR(1)'s and partly the past's, each an estimate.
            double share = Vectors.mean(wander.excess(), 0, terms[level]);
            double fromPast = share * share / (3 * (wander.evidence() + Wander.PRIOR) * ranks[level]);
            freedom[level] = 1 / (1 / Math.max(10, noise.curves() * 2 / 3) + fromPast);
        }
    }

    /** The share of the contrast's variance that only the past tells of. */
    double excess() {
        return excess;
    }

    int before() {
        return before;
    }

    int after() {
        return after;
    }

    /** The difference of two means in coordinates where, with no change, it has unit covariance. */
    double[] standardise(double[] difference) {
        double[] scaled = new double[difference.length];
        for (int j = 0; j < scaled.length; j++) {
            scaled[j] = difference[j] * precision[j];
        }
        return whitener.apply(scaled);
    }

    /** The best score over the numbers of terms, for a split of a track and a variance this many times the usual. */
    Contrast score(Track track, int change, double inflation) {
        double[] standard = standardise(track.difference(change - before, change, change + after));
        double squares = 0;
        double best = Double.NEGATIVE_INFINITY;
        int bestTerms = 1;
        for (int level = 0, j = 0; level < terms.length; level++) {
            for (; j < terms[level]; j++) {
                squares += standard[j] * standard[j];
            }
            double score = deviate(squares / (inflation * ranks[level]), ranks[level], freedom[level]);
            if (score > best) {
                best = score;
                bestTerms = terms[level];
            }
        }
        return new Contrast(this, change, bestTerms, best);
    }

    // Paulson's approximation to the F distribution.
    private static double deviate(double f, double numerator, double denominator) {
        double root = Math.cbrt(f);
        double a = 2 / (9 * numerator);
        double b = 2 / (9 * denominator);
        return ((1 - b) * root - (1 - a)) / Math.sqrt(b * root * root + a);
    }

    /** The unit direction, in the track's coordinates, in which a difference stands out most. */
    double[] direction(double[] difference, int terms) {
        double[] direction = whitener.applyTransposed(Arrays.copyOf(standardise(difference), terms));
        for (int j = 0; j < terms; j++) {
            direction[j] *= precision[j];
        }
        double length = Math.sqrt(Vectors.dot(direction, direction));
        Vectors.scale(direction, length > 0 ? 1 / length : 0);
        return direction;
    }
}
