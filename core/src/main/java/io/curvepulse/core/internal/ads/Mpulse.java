package io.curvepulse.core.internal.ads;

import io.curvepulse.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The MPULSE criterion on projections of a sequence.
 *
 * @param values S_n, shifted so that entry z speaks of a change after z curves; NaN where it does not exist
 */
public record Mpulse(double[] values) {
    public static final double THRESHOLD = 0.5;

    /**
     * A run of S_n below the threshold.
     *
     * @param change where it is lowest: the number of curves before the change
     * @param closed whether S_n is seen above the threshold on both sides
     */
    public record Dip(int change, double depth, boolean closed) {}

    /** The paper's bandwidth for n curves. */
    public static int bandwidth(int n) {
        return (int) Math.pow(n, 0.6);
    }

    /** S_n of one or more equally long projections, a row each. */
    public static Mpulse of(double[][] projections, int bandwidth) {
        int n = projections[0].length;
        double ridge = 0.25 * Math.sqrt(Math.log(n) / bandwidth);
        int lead = 3 * bandwidth / 2;
        double[] values = new double[n];
        Arrays.fill(values, Double.NaN);
        int count = n - 3 * bandwidth + 2 - lead;
        for (int l = 0; count > 0 && l < projections.length; l++) {
            double[] smooth = smoothedDifferences(projections[l], bandwidth);
            for (int i = 0, z = 3 * bandwidth + 1; i < count && z < n; i++, z++) {
                double ratio = (Math.abs(smooth[i]) + ridge) / (Math.abs(smooth[i + lead]) + ridge);
                values[z] = l == 0 ? ratio : Math.min(values[z], ratio);
            }
        }
        return new Mpulse(values);
    }

    private static double[] smoothedDifferences(double[] projection, int bandwidth) {
        double[] differences = new double[projection.length - bandwidth];
        for (int i = 0; i < differences.length; i++) {
            differences[i] = projection[i] - projection[i + bandwidth];
        }
        return movingMean(movingMean(differences, bandwidth), bandwidth);
    }

    private static double[] movingMean(double[] values, int width) {
        double[] means = new double[values.length - width + 1];
        double share = 1.0 / width;
        means[0] = Vectors.mean(values, 0, width);
        for (int i = 1; i < means.length; i++) {
            means[i] = means[i - 1] + share * (values[i + width - 1] - values[i - 1]);
        }
        return means;
    }

    public List<Dip> dips() {
        List<Dip> dips = new ArrayList<>();
        int z = 0;
        while (z < values.length) {
            int from = z;
            int lowest = z;
            for (; z < values.length && values[z] < THRESHOLD; z++) {
                lowest = values[z] < values[lowest] ? z : lowest;
            }
            if (z > from) {
                boolean closed = !Double.isNaN(values[from - 1]) && z < values.length && !Double.isNaN(values[z]);
                dips.add(new Dip(lowest, values[lowest], closed));
            }
            z++;
        }
        return dips;
    }
}
