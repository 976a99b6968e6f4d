package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.basis.Basis;
import io.curvepulse.core.internal.linear.Symmetric;
import io.curvepulse.core.internal.linear.Triangle;
import io.curvepulse.core.internal.linear.Vectors;
import io.curvepulse.core.internal.linear.Whitener;
import io.curvepulse.core.model.BasisKind;
import io.curvepulse.core.model.DetectorSettings;
import io.curvepulse.core.model.Period;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What the season adds to a curve: two harmonics of the year.
 *
 * @param amplitudes a row for each of the four waves, or none while the pattern is not known
 */
record YearlyPattern(double[][] amplitudes) implements Pattern {
    static final YearlyPattern NONE = new YearlyPattern(new double[0][]);

    private static final long DAY = 86_400_000L;
    private static final long YEAR = 31_556_952_000L;
    private static final long SHORTEST_SPAN = 400 * DAY;
    private static final int WAVES = 4;
    private static final double[][] WAVES_BY_PHASE = IntStream.range(0, 1461)
            .mapToObj(phase ->
                    Arrays.copyOfRange(Basis.of(BasisKind.FOURIER, WAVES + 1).at(phase / 1461.0), 1, WAVES + 1))
            .toArray(double[][]::new);

    private static double[] waves(long time) {
        return WAVES_BY_PHASE[(int) (Math.floorMod(time, YEAR) * WAVES_BY_PHASE.length / YEAR)];
    }

    /**
     * Fits the differences between neighbouring stretches of the past, not its levels: a change of mean then spoils a
     * few rows, which are weighted down, and a trend goes into a constant.
     */
    static YearlyPattern fit(DetectorSettings settings, Past past, double[][] whiteMeans, Noise noise) {
        long[] times = past.times();
        Period period = settings.timeline().period();
        int reach = period == Period.DAY ? 3 : 1;
        int first = past.eraIndex();
        int[] splits = Arrays.stream(past.splits(reach, reach))
                .filter(split -> split > first)
                .toArray();
        if (!settings.yearlyPattern()
                || !(period == Period.DAY || period == Period.WEEK)
                || splits.length < 8 * reach
                || times[times.length - 1] - times[first] < SHORTEST_SPAN) {
            return NONE;
        }
        double[][] waves = Past.contrasts(
                Arrays.stream(times).mapToObj(YearlyPattern::waves).toArray(double[][]::new), splits, reach, reach);
        double[][] moves = Past.contrasts(whiteMeans, splits, reach, reach);
        double[][] white = regress(waves, moves, Past.outlierWeights(moves));
        return new YearlyPattern(
                Arrays.stream(white).map(noise.whitener()::undo).toArray(double[][]::new));
    }

    private static double[][] regress(double[][] waves, double[][] moves, double[] weights) {
        int size = moves[0].length;
        double[][] design = new double[waves.length][WAVES + 1];
        Triangle gram = new Triangle(WAVES + 1);
        for (int i = 0; i < design.length; i++) {
            design[i][0] = 1;
            System.arraycopy(waves[i], 0, design[i], 1, WAVES);
            Symmetric.addOuter(gram, weights[i], design[i]);
        }
        // A little ridge keeps waves that the past does not cover from swinging.
        gram.addToDiagonal(1e-3 * gram.get(0, 0));
        Whitener orthonormaliser = Whitener.of(gram);
        double[][] loadings = new double[size][WAVES + 1];
        double[] total = new double[size];
        for (int i = 0; i < design.length; i++) {
            double[] row = orthonormaliser.apply(design[i]);
            for (int j = 0; j < size; j++) {
                Vectors.addScaled(loadings[j], weights[i] * moves[i][j], row);
                total[j] += weights[i] * moves[i][j] * moves[i][j];
            }
        }
        double[][] amplitudes = new double[WAVES][size];
        for (int j = 0; j < size; j++) {
            double residual = (total[j] - Vectors.dot(loadings[j], loadings[j])) / (design.length - WAVES - 1);
            loadings[j][0] = 0;
            // James-Stein: a coordinate keeps the part of its season beyond twice what chance would explain.
            double explained = Vectors.dot(loadings[j], loadings[j]);
            double chance = 2 * WAVES * residual;
            double kept = explained > chance ? 1 - chance / explained : 0;
            double[] fitted = orthonormaliser.applyTransposed(loadings[j]);
            for (int wave = 0; wave < WAVES; wave++) {
                amplitudes[wave][j] = kept * fitted[wave + 1];
            }
        }
        return amplitudes;
    }

    @Override
    public void addTo(double[] row, double factor, long time) {
        double[] waves = waves(time);
        for (int wave = 0; wave < amplitudes.length; wave++) {
            Vectors.addScaled(row, factor * waves[wave], amplitudes[wave]);
        }
    }

    boolean isKnown() {
        return amplitudes.length > 0;
    }

    /** The same pattern in whitened coordinates. */
    YearlyPattern whitened(Noise noise) {
        return new YearlyPattern(noise.whiten(amplitudes, 0, amplitudes.length));
    }
}
