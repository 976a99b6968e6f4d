package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.linear.Symmetric;
import io.curvepulse.core.internal.linear.Vectors;
import io.curvepulse.core.internal.linear.Whitener;
import io.curvepulse.core.internal.state.StateReader;
import io.curvepulse.core.internal.state.StateWriter;
import java.util.Arrays;

/**
 * How far the mean of a few weeks has usually been from that of the six weeks before, beyond what the AR(1) predicts.
 *
 * @param blocks the length of the recent side
 * @param whitener of the contrast, once that is divided by the AR(1)'s deviation
 * @param evidence the number of independent contrasts in the past
 * @param excess for each coordinate, the share of its variance that only the past tells of
 */
record Wander(int blocks, Whitener whitener, double evidence, double[] excess) {
    /** The AR(1) weighs as much as this many contrasts of the past. */
    static final double PRIOR = 2;

    /** Each variance is at least {@code least} times the AR(1)'s. */
    static Wander fit(Past past, double[][] whiteMeans, Noise noise, int blocks, double least) {
        int size = noise.size();
        int baseline = Scales.BASELINE / Past.BLOCK;
        int[] splits = past.splits(baseline, blocks);
        // Neighbouring contrasts share most of their curves.
        double evidence = splits.length / (0.55 + 0.65 * blocks);
        double[][] covariance = Symmetric.zeros(size);
        if (splits.length > 0) {
            double[][] contrasts = Past.contrasts(whiteMeans, splits, baseline, blocks);
            double[] precision = noise.contrastPrecision(Scales.BASELINE, blocks * Past.BLOCK);
            for (double[] contrast : contrasts) {
                for (int j = 0; j < size; j++) {
                    contrast[j] *= precision[j];
                }
            }
            covariance = Symmetric.gram(contrasts, Past.outlierWeights(contrasts));
            Symmetric.scale(covariance, 1.0 / contrasts.length);
            shrinkCorrelations(covariance, evidence);
        }
        double[] excess = new double[size];
        for (int j = 0; j < size; j++) {
            double seen = (evidence * covariance[j][j] + PRIOR) / (evidence + PRIOR);
            covariance[j][j] = Math.max(least, seen);
            excess[j] = 1 - least / covariance[j][j];
        }
        Whitener whitener = Whitener.of(covariance);
        Arrays.stream(whitener.rows()).forEach(Vectors::narrow);
        return new Wander(blocks, whitener, evidence, excess);
    }

    // Keeps the share of the correlations that sampling error does not explain.
    private static void shrinkCorrelations(double[][] covariance, double evidence) {
        double squares = 0;
        int pairs = 0;
        for (int i = 0; i < covariance.length; i++) {
            for (int j = 0; j < i; j++) {
                double variances = covariance[i][i] * covariance[j][j];
                if (variances > 1e-6) {
                    squares += covariance[i][j] * covariance[i][j] / variances;
                    pairs++;
                }
            }
        }
        double chance = pairs / evidence;
        double kept = (squares > chance ? 1 - chance / squares : 0) * evidence / (evidence + PRIOR);
        for (int i = 0; i < covariance.length; i++) {
            for (int j = 0; j < i; j++) {
                covariance[i][j] *= kept;
            }
        }
    }

    void write(StateWriter out) {
        out.putInt(blocks);
        out.putRows(whitener.rows());
        out.putDouble(evidence);
        out.putVector(excess);
    }

    static Wander read(StateReader in) {
        return new Wander(in.getInt(), new Whitener(in.getRows()), in.getDouble(), in.getVector());
    }
}
