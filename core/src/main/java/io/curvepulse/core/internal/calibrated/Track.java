package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.ads.Ring;
import io.curvepulse.core.internal.linear.Vectors;
import java.util.Arrays;

/**
 * A run of whitened curves, each pulled in to a radius around the level, so that a wild day counts as one unusual day.
 * It holds their cumulative sums, which give any stretch's mean at once.
 */
final class Track {
    // On this lattice the sums are exact, so no result depends on where they started.
    private static final double LATTICE = 0x1p30;

    private final double radius;
    private final Ring sums;

    Track(int capacity, int dimension) {
        radius = Robust.radius(dimension);
        sums = new Ring(capacity + 1);
        sums.add(0, new double[dimension]);
    }

    /** Appends a whitened deviation from the level; returns the factor that pulled it in. */
    double add(double[] white) {
        double pull = Robust.pull(Vectors.dot(white, white), radius);
        double[] sum = sums.row(sums.end() - 1).clone();
        for (int j = 0; j < sum.length; j++) {
            sum[j] += Math.rint(pull * LATTICE * white[j]) / LATTICE;
        }
        sums.add(0, sum);
        return pull;
    }

    /** The number of curves held; index 0 is the oldest. */
    int size() {
        return sums.size() - 1;
    }

    private double[] sumBefore(int index) {
        return sums.row(sums.start() + index);
    }

    double[][] rows(int from, int to) {
        double[][] rows = new double[to - from][];
        Arrays.setAll(rows, i -> Vectors.minus(sumBefore(from + i + 1), sumBefore(from + i)));
        return rows;
    }

    /** The mean of {@code [change, to)} less the mean of {@code [from, change)}. */
    double[] difference(int from, int change, int to) {
        return Vectors.contrast(sumBefore(from), sumBefore(change), sumBefore(to), change - from, to - change);
    }

    /** The contrast's curves, projected on its direction. */
    double[] project(Contrast contrast) {
        double[][] rows = rows(contrast.from(), contrast.to());
        return Vectors.project(rows, 0, rows.length, contrast.direction(this));
    }
}
