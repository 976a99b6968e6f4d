package io.curvepulse.scenarios;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * One cell of the paper's simulation tables: 21 Fourier coefficients, the i-th with variance 2^-i, whose mean switches
 * at every hundredth curve.
 *
 * @param heavyTails Student's t with 4 degrees of freedom in place of normal noise
 * @param shifted how many coefficients move (the paper's D_c)
 * @param size how far (the paper's u)
 */
public record PaperSimulation(int changes, boolean heavyTails, int shifted, double size) {
    private static final int SEGMENT = 100;
    private static final int TERMS = 21;
    private static final int POINTS = 48;
    private static final double[][] WAVES = Recomputation.fourier(POINTS, TERMS);

    public int curves() {
        return SEGMENT * (changes + 1);
    }

    public double[][] draw(RandomGenerator random) {
        double[][] curves = new double[curves()][POINTS];
        for (int i = 0; i < curves.length; i++) {
            for (int term = 0; term < TERMS; term++) {
                double noise = random.nextGaussian() * (heavyTails ? DailyCurves.studentFactor(random) : 1);
                double mean = i / SEGMENT % 2 == 0 && term < shifted ? size : 0;
                double coefficient = mean + noise * Math.pow(2, -(term + 1) / 2.0);
                for (int point = 0; point < POINTS; point++) {
                    curves[i][point] += coefficient * WAVES[point][term];
                }
            }
        }
        return curves;
    }

    /** The share of pairs of curves that the found changes and the true ones both join or both part. */
    public double randIndex(List<Integer> found) {
        int n = curves();
        int[] segment = new int[n];
        found.forEach(change -> IntStream.range(change, n).forEach(i -> segment[i]++));
        long agreed = 0;
        for (int a = 0; a < n; a++) {
            for (int b = 0; b < a; b++) {
                agreed += (segment[a] == segment[b]) == (a / SEGMENT == b / SEGMENT) ? 1 : 0;
            }
        }
        return agreed / (n * (n - 1) / 2.0);
    }
}
