package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.linear.Symmetric;
import io.curvepulse.core.internal.linear.Triangle;
import io.curvepulse.core.internal.linear.Vectors;
import io.curvepulse.core.internal.linear.Whitener;
import io.curvepulse.core.internal.state.StateReader;
import io.curvepulse.core.internal.state.StateWriter;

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
        Triangle covariance = new Triangle(size);
        if (splits.length > 0) {
            double[][] contrasts = Past.contrasts(whiteMeans, splits, baseline, blocks);
            double[] precision = noise.contrastPrecision(Scales.BASELINE, blocks * Past.BLOCK);
            for (double[] contrast : contrasts) {
                for (int j = 0; j < size; j++) {
                    contrast[j] *= precision[j];
                }
            }
            covariance = Symmetric.gram(contrasts, Past.outlierWeights(contrasts));
            covariance.scale(1.0 / contrasts.length);
            shrinkCorrelations(covariance, evidence);
        }
        double[] excess = new double[size];
        for (int j = 0; j < size; j++) {
            double seen = (evidence * covariance.get(j, j) + PRIOR) / (evidence + PRIOR);
            covariance.set(j, j, Math.max(least, seen));
            excess[j] = 1 - least / covariance.get(j, j);
        }
        Whitener whitener = Whitener.of(covariance);
        Vectors.narrow(whitener.matrix().packed());
        return new Wander(blocks, whitener, evidence, excess);
    }

    /** For stretches twice as long, which the past is too short to measure: the wandering is counted twice over. */
    Wander compounded() {
        Triangle twice = new Triangle(excess.length);
        for (int i = 0; i < excess.length; i++) {
            twice.setRow(i, whitener.applyTransposed(whitener.matrix().row(i)));
        }
        return new Wander(2 * blocks, new Whitener(twice), evidence, excess);
    }

    // Keeps the share of the correlations that sampling error does not explain.
    private static void shrinkCorrelations(Triangle covariance, double evidence) {
        double squares = 0;
        int pairs = 0;
        for (int i = 0; i < covariance.size(); i++) {
            for (int j = 0; j < i; j++) {
                double variances = covariance.get(i, i) * covariance.get(j, j);
                if (variances > 1e-6) {
                    squares += covariance.get(i, j) * covariance.get(i, j) / variances;
                    pairs++;
                }
            }
        }
        double chance = pairs / evidence;
        double kept = (squares > chance ? 1 - chance / squares : 0) * evidence / (evidence + PRIOR);
        for (int i = 0; i < covariance.size(); i++) {
            for (int j = 0; j < i; j++) {
                covariance.set(i, j, kept * covariance.get(i, j));
            }
        }
    }

    void write(StateWriter out) {
        out.putInt(blocks);
        out.putTriangle(whitener.matrix());
        out.putDouble(evidence);
        out.putVector(excess);
    }

    static Wander read(StateReader in) {
        return new Wander(in.getInt(), new Whitener(in.getTriangle()), in.getDouble(), in.getVector());
    }
}
