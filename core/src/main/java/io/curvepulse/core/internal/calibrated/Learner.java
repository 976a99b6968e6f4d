package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.ads.Ring;
import io.curvepulse.core.internal.linear.Vectors;
import io.curvepulse.core.internal.state.StateReader;
import io.curvepulse.core.internal.state.StateWriter;
import io.curvepulse.core.model.DetectorSettings;
import io.curvepulse.core.model.Period;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fits a series' model again and again, from its recent curves and a summary of the older ones. */
final class Learner {
    // What rounding leaves in a coefficient, as a share of the values' size; and a floor for a series of zeros.
    private static final double ROUNDING = 1e-14;
    private static final double SMALLEST_DEVIATION = 1e-40;
    // Noise whose variance has moved this many times over is learnt afresh.
    private static final double DIFFERENT_NOISE = 6;
    private static final int NOISE_SAMPLE = 56;
    // Calibrating is the dearest step, and a long past changes slowly: it waits until the past has grown by a tenth.
    private static final int GROWTH_WORTH_CALIBRATING = 10;

    private final DetectorSettings settings;
    private final Past past;
    private @Nullable NoiseSums sums;
    // How far the past reached at the last calibration; 0 when that no longer holds.
    private long calibratedUntil;

    Learner(DetectorSettings settings, Past past) {
        this.settings = settings;
        this.past = past;
    }

    /** Keeps the change before this curve out of what counts as usual. */
    void leaveOut(long change) {
        past.leaveOut(change);
        calibratedUntil = 0;
    }

    /** Starts a new era at this curve, after one with this noise. */
    void endEra(long change, Noise noise) {
        past.eras().end(change, noise.power());
        calibratedUntil = 0;
    }

    /**
     * Learns from the recent curves that come before number {@code until}. The model's level is left to the caller.
     *
     * @param magnitude the size of the series' values
     * @param change the number of the first curve of the current regime
     */
    Model fit(Ring recent, double magnitude, long until, long change, @Nullable Model previous) {
        double[][] rows = recent.rows();
        long[] times = recent.times();
        WeeklyPattern weekly = WeeklyPattern.fit(settings, rows, times);
        double[][] seasonal = weekly.removeFrom(rows, times);
        YearlyPattern yearly = previous == null ? YearlyPattern.NONE : previous.yearly();
        double[][] adjusted = yearly.removeFrom(seasonal, times);
        int from = (int) (past.end() - recent.start());
        int to = from + (int) Math.max(0, until - past.end()) / Past.BLOCK * Past.BLOCK;
        double rounding = roundingVariance(seasonal, magnitude);

        int sample = previous == null ? 0 : rows.length - NOISE_SAMPLE;
        double[][] white = previous == null
                ? rows
                : previous.noise().whiten(adjusted, Math.min(sample, from - NoiseSums.FAR_LAG), rows.length);
        if (sums == null || previous == null || hasDifferentNoise(white, sample, previous.noise())) {
            // A change among the recent curves may have ended the era already.
            if (previous != null && past.eras().start() <= recent.start()) {
                endEra(recent.start() + sample, previous.noise());
            }
            sums = NoiseSums.settle(adjusted, sample, weekly.overfit(), rounding);
            white = sums.toNoise(rounding).whiten(adjusted, from, to);
            calibratedUntil = 0;
        } else {
            int changeIndex = (int) Math.max(-1, change - recent.start());
            sums.learn(adjusted, white, from, to, changeIndex, previous.noise(), weekly.overfit());
        }
        for (int i = from; i < to; i += Past.BLOCK) {
            past.add(times[i + Past.BLOCK / 2], Robust.mean(seasonal, white, i, i + Past.BLOCK));
        }

        if (previous != null && (past.end() - calibratedUntil) * GROWTH_WORTH_CALIBRATING < past.curves()) {
            return previous.withWeekly(weekly);
        }
        calibratedUntil = past.end();
        Model model = calibrate(settings, past, weekly, sums.toNoise(rounding));
        if (model.yearly().isKnown() && !yearly.isKnown() && settings.timeline().period() == Period.WEEK) {
            // Seven weeks apart, the season was most of what had been learnt as noise.
            sums = NoiseSums.settle(model.yearly().removeFrom(seasonal, times), 0, weekly.overfit(), rounding);
            return calibrate(settings, past, weekly, sums.toNoise(rounding));
        }
        return model;
    }

    private static double roundingVariance(double[][] rows, double magnitude) {
        double[] latest = Robust.trimmedMean(Arrays.copyOfRange(rows, rows.length - Past.BLOCK, rows.length));
        double deviation = ROUNDING * (magnitude + Math.sqrt(Vectors.dot(latest, latest))) + SMALLEST_DEVIATION;
        return deviation * deviation;
    }

    private static boolean hasDifferentNoise(double[][] white, int from, Noise noise) {
        double[] steps = new double[white.length - from - 1];
        Arrays.setAll(steps, i -> noise.squaredStep(white[from + i + 1], white[from + i]));
        double usual = Vectors.sum(noise.live(), 0, noise.size());
        return Vectors.quantile(steps, 0.4) > DIFFERENT_NOISE * Math.max(1, usual)
                || Vectors.quantile(steps, 0.9) < usual / DIFFERENT_NOISE;
    }

    /** The model that a past gives. */
    static Model calibrate(DetectorSettings settings, Past past, WeeklyPattern weekly, Noise noise) {
        double[][] means = past.means(noise.power());
        double[][] white = noise.whiten(means, 0, means.length);
        YearlyPattern yearly = YearlyPattern.fit(settings, past, white, noise);
        return new Model(weekly, yearly, new double[noise.size()], noise, List.of()).withWanders(past, white);
    }

    void write(StateWriter out) {
        past.write(out);
        out.putLong(calibratedUntil);
        out.putBoolean(sums != null);
        if (sums != null) {
            sums.write(out);
        }
    }

    static Learner read(StateReader in, DetectorSettings settings) {
        Learner learner = new Learner(settings, Past.read(in));
        learner.calibratedUntil = in.getLong();
        learner.sums = in.getBoolean() ? NoiseSums.read(in) : null;
        return learner;
    }
}
