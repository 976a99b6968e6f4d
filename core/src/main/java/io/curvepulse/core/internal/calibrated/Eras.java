package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.linear.Vectors;
import io.curvepulse.core.internal.state.StateReader;
import io.curvepulse.core.internal.state.StateWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a series became another, as when a meter is rescaled or a sensor dies. Its seasons and its swings have then
 * changed too: the yearly pattern is learnt anew, and the earlier past holds only in proportion to the noise.
 */
final class Eras {
    private static final int MOST_KEPT = 12;
    // Ratios of variance. Seasons move the noise too, and one that is not learnt yet may itself be the change.
    private static final double OTHER_NOISE = 2;
    private static final double OTHER_NOISE_OF_ANY_SEASON = 5;
    // In clipping radii.
    private static final double OTHER_SHAPE = 1.5;

    /**
     * @param end the number of the first curve of the next era
     * @param power the total variance of the era's noise
     */
    private record Era(long end, double power) {}

    private final List<Era> ended = new ArrayList<>();

    /** Whether a change within {@code white[from, to)} is large enough to begin an era. */
    static boolean beginsAt(double[][] white, int from, int change, int to, Model model) {
        Noise noise = model.noise();
        boolean knowsSeason = model.yearly().isKnown();
        double louder = noise.medianStep(white, change, to) / noise.medianStep(white, from, change);
        if (isBeyond(louder, knowsSeason ? OTHER_NOISE : OTHER_NOISE_OF_ANY_SEASON, noise)) {
            return true;
        }
        return knowsSeason && Robust.distance(white, from, change, to) > OTHER_SHAPE * Robust.radius(noise.size());
    }

    /** Whether a ratio of median squared steps lies beyond a factor, either way. Few coordinates make it vary more. */
    static boolean isBeyond(double ratio, double factor, Noise noise) {
        return Math.abs(Math.log(ratio)) > Math.log(factor) + 1.3 / noise.rank(noise.size());
    }

    void end(long change, double power) {
        ended.add(new Era(change, power));
        if (ended.size() > MOST_KEPT) {
            ended.remove(0);
        }
    }

    /** The number of the current era's first curve. */
    long start() {
        return ended.isEmpty() ? 0 : ended.get(ended.size() - 1).end;
    }

    /** Whether curves {@code [from, to)} are of one era. */
    boolean isWhole(long from, long to) {
        for (Era era : ended) {
            if (era.end > from && era.end < to) {
                return false;
            }
        }
        return true;
    }

    /** Replaces the means of earlier eras by what they would be under noise of this power. */
    void rescale(double[][] means, long firstBlock, double power) {
        double[] latest = means[means.length - 1];
        int from = 0;
        for (Era era : ended) {
            int to = (int) Math.max(from, Math.min(means.length, era.end / Past.BLOCK - firstBlock));
            // Only differences within an era are used, so any centre will do; this one keeps the numbers small.
            for (int i = to - 1; i >= from; i--) {
                double[] scaled = latest.clone();
                Vectors.addScaled(scaled, Math.sqrt(power / era.power), Vectors.minus(means[i], means[from]));
                means[i] = scaled;
            }
            from = to;
        }
    }

    void write(StateWriter out) {
        out.putInt(ended.size());
        for (Era era : ended) {
            out.putLong(era.end);
            out.putDouble(era.power);
        }
    }

    static Eras read(StateReader in) {
        Eras eras = new Eras();
        for (int left = in.getInt(); left > 0; left--) {
            eras.ended.add(new Era(in.getLong(), in.getDouble()));
        }
        return eras;
    }
}
