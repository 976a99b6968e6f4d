package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.linear.Vectors;
import java.util.Arrays;

/**
 * A run of whitened curves, each pulled in to a radius around the level, so that a wild day counts as one unusual day.
 * A week with five curves far out widens the radius for itself: else no change, however large, could stand out in a
 * series that wanders widely. The track holds cumulative sums, which give any stretch's mean at once.
 */
final class Track {
    /** The curves that decide on a wider radius together. */
    static final int RUN = 7;

    // On this lattice, and within this radius, the sums are exact, so no result depends on where they started.
    private static final double LATTICE = 0x1p30;
    private static final double WIDEST_RADIUS = 1000;
    // A change may spare the weekend.
    private static final int FAR_IN_RUN = 5;

    private final Noise noise;
    private final double radius;
    private final int dimension;
    private final int slots;
    // The sums before each curve held and after the last, in one array that wraps around.
    private final double[] sums;
    private int count;
    // The latest curves as given, their squared lengths and their radii; the newest last.
    private final double[][] latest = new double[RUN][];
    private final double[] lengths = new double[RUN];
    private final double[] radii = new double[RUN];

    Track(int capacity, Noise noise) {
        this.noise = noise;
        dimension = noise.size();
        radius = Robust.radius(dimension);
        slots = capacity + 1;
        sums = new double[slots * dimension];
    }

    /** Appends a whitened deviation from the level; returns the factor that pulled it in. */
    double add(double[] white) {
        System.arraycopy(latest, 1, latest, 0, RUN - 1);
        System.arraycopy(lengths, 1, lengths, 0, RUN - 1);
        System.arraycopy(radii, 1, radii, 0, RUN - 1);
        latest[RUN - 1] = white;
        lengths[RUN - 1] = Vectors.dot(white, white);
        radii[RUN - 1] = radius;
        count++;
        double widened = widenedRadius();
        double pull = 1;
        for (int i = widened > radius ? 0 : RUN - 1; i < RUN; i++) {
            radii[i] = Math.max(radii[i], widened);
            pull = Robust.pull(lengths[i], radii[i]);
            int before = sumBefore(size() - RUN + i);
            int after = sumBefore(size() - RUN + i + 1);
            for (int j = 0; j < dimension; j++) {
                sums[after + j] = sums[before + j] + Math.rint(pull * LATTICE * latest[i][j]) / LATTICE;
            }
        }
        return pull;
    }

    // Half the distance that the far curves reach, in the run's own noise: louder noise is no reason to widen.
    private double widenedRadius() {
        int far = 0;
        for (double length : lengths) {
            far += length > radius * radius ? 1 : 0;
        }
        if (far < FAR_IN_RUN || count < RUN) {
            return 0;
        }
        double[] sorted = lengths.clone();
        Arrays.sort(sorted);
        double louder = Math.max(1, noise.medianStep(latest, 0, RUN) / noise.rank(dimension));
        return Math.min(WIDEST_RADIUS, Math.sqrt(sorted[RUN - FAR_IN_RUN] / louder) / 2);
    }

    /** The number of curves held; index 0 is the oldest. */
    int size() {
        return Math.min(count, slots - 1);
    }

    private int sumBefore(int index) {
        return (count - size() + index) % slots * dimension;
    }

    double[][] rows(int from, int to) {
        double[][] rows = new double[to - from][dimension];
        for (int i = from; i < to; i++) {
            int before = sumBefore(i);
            int after = sumBefore(i + 1);
            Arrays.setAll(rows[i - from], j -> sums[after + j] - sums[before + j]);
        }
        return rows;
    }

    /** The mean of {@code [change, to)} less the mean of {@code [from, change)}. */
    double[] difference(int from, int change, int to) {
        return Vectors.contrast(
                sums, dimension, sumBefore(from), sumBefore(change), sumBefore(to), change - from, to - change);
    }

    /** The contrast's curves, projected on its direction. */
    double[] project(Contrast contrast) {
        double[][] rows = rows(contrast.from(), contrast.to());
        return Vectors.project(rows, 0, rows.length, contrast.direction(this));
    }
}
