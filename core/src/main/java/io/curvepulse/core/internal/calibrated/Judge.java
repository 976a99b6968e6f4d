package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.ads.Mpulse;
import io.curvepulse.core.internal.linear.Vectors;
import java.util.Arrays;

/** Weighs one possible change on a track: its score once noise is allowed for, its date, and whether it holds. */
record Judge(Model model, Track track) {
    /** MPULSE's bandwidth: its 3 bandwidths before a change are the baseline. */
    static final int BANDWIDTH = Scales.BASELINE / 3;

    private static final int WEEK = 7;
    // How far above the usual a variance may come out before it counts: in its own deviations, and over all terms.
    private static final double CHANCE_DEVIATIONS = 1.5;
    private static final double CHANCE_OVERALL = 1.1;

    /** The contrast at a split, over as much of {@code [from, to)} as the scales allow. */
    Contrast contrast(int from, int change, int to) {
        Gauge gauge = model.gauge(Math.min(Scales.BASELINE, change - from), Math.min(Scales.LONGEST, to - change));
        return discount(gauge.score(track, change, 1));
    }

    /** Scores a contrast again for the noise that its own curves show, if that is more than usual. */
    Contrast discount(Contrast contrast) {
        double[][] after = track.rows(contrast.change(), contrast.to());
        double steps = 0;
        for (int i = 1; i < after.length; i++) {
            steps += model.noise().squaredStep(after[i], after[i - 1]) / (after.length - 1);
        }
        double overall = steps / model.noise().rank(model.noise().size()) / CHANCE_OVERALL;
        double[] projection = track.project(contrast);
        int split = contrast.gauge().before();
        double along = Math.max(scatter(projection, 0, split), scatter(projection, split, projection.length));
        return contrast.gauge().score(track, contrast.change(), Math.max(1, Math.max(overall, along)));
    }

    // The variance beyond what chance gives unit noise. What repeats every week is a changed pattern, not noise.
    private static double scatter(double[] projection, int from, int to) {
        double variance = Vectors.variance(projection, from, to);
        if (to - from >= 2 * WEEK) {
            double weekly = 0;
            for (int i = from + WEEK; i < to; i++) {
                weekly += Math.pow(projection[i] - projection[i - WEEK], 2) / (2 * (to - from - WEEK));
            }
            variance = Math.min(variance, 2 * weekly);
        }
        return variance / (1 + CHANCE_DEVIATIONS * Math.sqrt(2.0 / (to - from - 1)));
    }

    /** Whether a change has outlasted a long weekend, and the newest curve is still part of it. */
    boolean isUnderWay(Contrast contrast) {
        double[] projection = track.project(contrast);
        int split = contrast.gauge().before();
        double before = Vectors.mean(projection, 0, split);
        double away = Vectors.mean(projection, split, projection.length) - before;
        return contrast.gauge().after() >= Scales.RECENT.get(0)
                && projection[projection.length - 1] - before > away / 3
                && !hasReturned(contrast);
    }

    /** Whether the step is about as high close to the split as over the whole contrast, unlike a drift or a bump. */
    boolean isAbrupt(Contrast contrast) {
        double[] projection = track.project(contrast);
        int split = contrast.gauge().before();
        int end = projection.length;
        double whole = Vectors.mean(projection, split, end) - Vectors.mean(projection, 0, split);
        double close = Vectors.mean(projection, split, Math.min(end, split + Scales.LASTING))
                - Vectors.mean(projection, Math.max(0, split - Scales.LASTING), split);
        return Math.abs(close - whole) < whole / 3;
    }

    /** Whether the last week of a contrast is back near the level before. */
    boolean hasReturned(Contrast contrast) {
        double[] projection = track.project(contrast);
        int split = contrast.gauge().before();
        int lastWeek = projection.length - WEEK;
        if (lastWeek < split + Scales.FEWEST_AFTER) {
            return false;
        }
        double before = Vectors.mean(projection, 0, split);
        double away = Vectors.mean(projection, split, lastWeek) - before;
        return Vectors.mean(projection, lastWeek, projection.length) - before < away / 4;
    }

    /** The depth of the MPULSE dip that confirms a lasting step; NaN if there is none, or the step does not last. */
    double confirmingDip(Contrast contrast) {
        double[] projection = track.project(contrast);
        int split = contrast.gauge().before();
        int end = projection.length;
        double before = Vectors.mean(projection, 0, split);
        double after = Vectors.mean(projection, split, end);
        double middle = (before + after) / 2;
        boolean lasts = Vectors.mean(projection, end - (end - split) / 3, end) > middle
                && Vectors.mean(projection, split, (split + end) / 2) > middle
                && Vectors.mean(projection, 0, split / 2) < middle
                && Vectors.mean(projection, split / 2, split) < middle;
        if (!lasts) {
            return Double.NaN;
        }
        double[] pulse = pulse(contrast).values();
        double depth = Double.POSITIVE_INFINITY;
        for (int z = Math.max(0, split - BANDWIDTH); z < Math.min(end, split + BANDWIDTH); z++) {
            depth = pulse[z] < depth ? pulse[z] : depth;
        }
        return depth < Mpulse.THRESHOLD ? depth : Double.NaN;
    }

    /** S_n along a contrast's curves. What it would read before the baseline is taken as the baseline's mean. */
    Mpulse pulse(Contrast contrast) {
        double[] projection = track.project(contrast);
        // Wider for the wide contrasts of a look back.
        int bandwidth = Math.max(
                BANDWIDTH, Math.min(contrast.gauge().before(), contrast.gauge().after()) / 3);
        double[] padded = new double[4 * bandwidth + projection.length];
        Arrays.fill(padded, Vectors.mean(projection, 0, contrast.gauge().before()));
        System.arraycopy(projection, 0, padded, 4 * bandwidth, projection.length);
        double[] values = Mpulse.of(new double[][] {padded}, bandwidth).values();
        return new Mpulse(Arrays.copyOfRange(values, 4 * bandwidth, values.length));
    }
}
