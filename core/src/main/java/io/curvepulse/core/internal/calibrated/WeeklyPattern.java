package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.linear.Vectors;
import io.curvepulse.core.internal.state.StateReader;
import io.curvepulse.core.internal.state.StateWriter;
import io.curvepulse.core.model.DetectorSettings;
import io.curvepulse.core.model.Timeline;
import java.util.Arrays;

/**
 * What each weekday adds to a daily curve, or each hour of the week to an hourly one.
 *
 * @param effects a row for each slot of the cycle: none, 7 weekdays, 168 hours, or 24 until two weeks are known
 * @param repeats how many curves each effect was learnt from
 */
record WeeklyPattern(Timeline timeline, double[][] effects, double repeats) implements Pattern {
    static final int HOURS_OF_WEEK = 168;
    private static final long HOUR = 3_600_000L;

    /** Learns from each curve's deviation from the mean of the cycle around it, which a change of level leaves alone. */
    static WeeklyPattern fit(DetectorSettings settings, double[][] rows, long[] times) {
        Timeline timeline = settings.timeline();
        int slots = slots(settings, times[times.length - 1] - times[0]);
        int[] slotOf = new int[rows.length];
        int[] counts = new int[slots];
        for (int i = 0; slots > 0 && i < rows.length; i++) {
            slotOf[i] = slot(timeline, times[i], slots);
            counts[slotOf[i]]++;
        }
        // A series with no weekends has a cycle of five.
        int cycle = (int) Arrays.stream(counts)
                .filter(count -> 3 * slots * count >= rows.length)
                .count();
        if (cycle < 2 || 2 * rows.length < 3 * cycle) {
            return new WeeklyPattern(timeline, new double[0][], Double.POSITIVE_INFINITY);
        }
        double[][] deviations = deviations(rows, cycle);
        double[][] effects = new double[slots][];
        for (int slot = 0; slot < slots; slot++) {
            double[][] sample = new double[counts[slot]][];
            for (int i = 0, taken = 0; taken < sample.length; i++) {
                if (slotOf[i] == slot) {
                    sample[taken++] = deviations[i];
                }
            }
            effects[slot] = sample.length == 0 ? new double[rows[0].length] : Robust.trimmedMean(sample);
        }
        return new WeeklyPattern(timeline, effects, (double) rows.length / cycle);
    }

    private static int slots(DetectorSettings settings, long span) {
        if (!settings.weeklyPattern()) {
            return 0;
        }
        return switch (settings.timeline().period()) {
            case HOUR -> span >= (2 * HOURS_OF_WEEK - 1) * HOUR ? HOURS_OF_WEEK : 24;
            case DAY -> 7;
            case WEEK, YEAR -> 0;
        };
    }

    private static int slot(Timeline timeline, long time, int slots) {
        return Math.floorMod(Math.floorDiv(timeline.localMillis(time), slots == 7 ? 24 * HOUR : HOUR), slots);
    }

    private static double[][] deviations(double[][] rows, int cycle) {
        double[][] deviations = new double[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            int from = Math.max(0, Math.min(i - cycle / 2, rows.length - cycle));
            deviations[i] = Vectors.minus(rows[i], Vectors.mean(rows, from, from + cycle));
        }
        return deviations;
    }

    @Override
    public void addTo(double[] row, double factor, long time) {
        if (effects.length > 0) {
            Vectors.addScaled(row, factor, effects[slot(timeline, time, effects.length)]);
        }
    }

    /** How much less noisy the curves it was learnt from look than they are. */
    double overfit() {
        return 1 / (1 - 1 / repeats);
    }

    /** Whether a contrast spans many cycles' worth of slots, so that the effects' own errors cancel in it. */
    boolean cancels() {
        return effects.length <= 7;
    }

    /** Whether a weekend could pass for a change between these times, because weekdays are not yet learnt. */
    boolean isBlindBetween(long from, long to) {
        if (effects.length != 24) {
            return false;
        }
        // The epoch was a Thursday, so Saturday is day 2.
        long first = Math.floorDiv(timeline.localMillis(from), 24 * HOUR) - 2;
        long last = Math.floorDiv(timeline.localMillis(to), 24 * HOUR) - 2;
        return Math.floorDiv(first, 7) != Math.floorDiv(last, 7) || Math.floorMod(first, 7) < 2;
    }

    void write(StateWriter out) {
        out.putRows(effects);
        out.putDouble(repeats);
    }

    static WeeklyPattern read(StateReader in, Timeline timeline) {
        return new WeeklyPattern(timeline, in.getRows(), in.getDouble());
    }
}
