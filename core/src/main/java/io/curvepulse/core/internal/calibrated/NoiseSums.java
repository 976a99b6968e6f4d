package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.linear.Symmetric;
import io.curvepulse.core.internal.linear.Triangle;
import io.curvepulse.core.internal.linear.Vectors;
import io.curvepulse.core.internal.state.StateReader;
import io.curvepulse.core.internal.state.StateWriter;

/**
 * Fading sums of the differences between adjusted curves one and seven apart. Differences hardly see a change of mean,
 * and each is clipped, so a holiday counts as one unusual day.
 */
final class NoiseSums {
    static final int FAR_LAG = 7;
    private static final int SETTLING_PASSES = 5;
    private static final double MEMORY = 365;

    private final Triangle near;
    private final Triangle far;
    private double weight;

    private NoiseSums(Triangle near, Triangle far, double weight) {
        this.near = near;
        this.far = far;
        this.weight = weight;
    }

    /** Learns from the rows from {@code from} on, with nothing known yet: a rough scale first, then pass by pass. */
    static NoiseSums settle(double[][] rows, int from, double overfit, double rounding) {
        int to = rows.length;
        int size = rows[0].length;
        NoiseSums sums = new NoiseSums(roughScale(rows, from, to, 1), roughScale(rows, from, to, FAR_LAG), 1);
        for (int pass = 0; pass < SETTLING_PASSES; pass++) {
            Noise noise = sums.toNoise(rounding);
            sums = new NoiseSums(new Triangle(size), new Triangle(size), 0);
            sums.learn(rows, noise.whiten(rows, from, to), from + FAR_LAG, to, -1, noise, overfit);
        }
        return sums;
    }

    private static Triangle roughScale(double[][] rows, int from, int to, int lag) {
        Triangle scale = new Triangle(rows[0].length);
        double[] squares = new double[to - from - lag];
        for (int j = 0; j < scale.size(); j++) {
            for (int i = 0; i < squares.length; i++) {
                double difference = rows[from + i + lag][j] - rows[from + i][j];
                squares[i] = difference * difference / 2;
            }
            scale.set(j, j, Vectors.quantile(squares, 0.85));
        }
        return scale;
    }

    /** Adds the differences that end in {@code [from, to)}, but for those across the change before row {@code change}. */
    void learn(double[][] rows, double[][] white, int from, int to, int change, Noise noise, double overfit) {
        double fade = Math.exp(-(to - from) / MEMORY);
        near.scale(fade);
        far.scale(fade);
        weight *= fade;
        double radius = Robust.radius(near.size());
        for (int i = from; i < to; i++) {
            if (i < change || i - FAR_LAG >= change) {
                double nearPull = Robust.pull(noise.squaredStep(white[i], white[i - 1]), radius);
                double farPull = Robust.pull(Vectors.squaredDistance(white[i], white[i - FAR_LAG]) / 2, radius);
                if (farPull < 1 && nearPull == 1 && isCalm(white, i - FAR_LAG, noise, radius)) {
                    // Far apart, yet neither is a wild curve: the mean has moved between them.
                    farPull = Math.pow(farPull, 4);
                }
                Symmetric.addOuter(near, overfit * nearPull * nearPull / 2, Vectors.minus(rows[i], rows[i - 1]));
                Symmetric.addOuter(far, farPull * farPull / 2, Vectors.minus(rows[i], rows[i - FAR_LAG]));
                weight++;
            }
        }
    }

    private static boolean isCalm(double[][] white, int i, Noise noise, double radius) {
        return noise.squaredStep(white[i + 1], white[i]) <= radius * radius;
    }

    /** The noise that the sums describe; no direction gets less variance than {@code rounding}. */
    Noise toNoise(double rounding) {
        return Noise.of(near, far, weight, rounding);
    }

    void write(StateWriter out) {
        out.putTriangle(near);
        out.putTriangle(far);
        out.putDouble(weight);
    }

    static NoiseSums read(StateReader in) {
        return new NoiseSums(in.getTriangle(), in.getTriangle(), in.getDouble());
    }
}
