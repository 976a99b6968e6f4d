package io.curvepulse.scenarios;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** Daily curves of 24 hourly points that do not change, with the habits of real ones. The first day is a Monday. */
public enum DailyCurves {
    INDEPENDENT(0),
    HEAVY_TAILED(0),
    CORRELATED(0.5),
    STRONGLY_CORRELATED(0.8),
    /** One day in a hundred is far too high. */
    SPIKY(0),
    /** Weekends are lower, most of all in the morning. */
    WEEKLY(0.3),
    /** Weekly, with a yearly swing that is largest in the evening. */
    SEASONAL(0.5);

    public static final int HOURS = 24;

    // Of noise that is smooth over about four hours, plus a little that is not.
    private static final DMatrixRMaj NOISE_FACTOR = noiseFactor();

    private final double dayToDay;

    DailyCurves(double dayToDay) {
        this.dayToDay = dayToDay;
    }

    private static DMatrixRMaj noiseFactor() {
        DMatrixRMaj covariance = new DMatrixRMaj(HOURS, HOURS);
        for (int a = 0; a < HOURS; a++) {
            for (int b = 0; b < HOURS; b++) {
                covariance.set(a, b, bell(a, b, 4) + (a == b ? 0.1 : 0));
            }
        }
        CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
        cholesky.decompose(covariance);
        return cholesky.getT(null);
    }

    private static double bell(double hour, double centre, double width) {
        return Math.exp(-(hour - centre) * (hour - centre) / (2 * width * width));
    }

    /** The mean curve of a working day. */
    public static double usual(int hour) {
        return 20 - 4 * Math.cos(2 * Math.PI * (hour - 2) / HOURS);
    }

    /** Turns a normal draw into one of Student's t with 4 degrees of freedom. */
    static double studentFactor(RandomGenerator random) {
        return Math.sqrt(2 / (random.nextExponential() + random.nextExponential()));
    }

    public double[][] draw(RandomGenerator random, int days) {
        double[][] curves = new double[days][HOURS];
        double[] noise = new double[HOURS];
        double phase = random.nextDouble();
        for (int day = 0; day < days; day++) {
            double kept = day == 0 ? 0 : dayToDay;
            double fresh =
                    Math.sqrt(1 - kept * kept) * (this == HEAVY_TAILED ? studentFactor(random) / Math.sqrt(2) : 1);
            DMatrixRMaj normal = new DMatrixRMaj(HOURS, 1);
            Arrays.setAll(normal.data, hour -> random.nextGaussian());
            double[] innovation = CommonOps_DDRM.mult(NOISE_FACTOR, normal, null).data;
            double spike = this == SPIKY && random.nextInt(100) == 0 ? 8 : 0;
            double weekend = (this == WEEKLY || this == SEASONAL) && day % 7 >= 5 ? 1 : 0;
            double season = this == SEASONAL ? Math.sin(2 * Math.PI * (day / 365.25 + phase)) : 0;
            for (int hour = 0; hour < HOURS; hour++) {
                noise[hour] = kept * noise[hour] + fresh * innovation[hour];
                curves[day][hour] = usual(hour)
                        + noise[hour]
                        + spike
                        - weekend * (1 + 4 * bell(hour, 9, 2.5))
                        + season * (1 + bell(hour, 18, 2.5));
            }
        }
        return curves;
    }

    /** A change of the level or of a few daytime hours, up or down, this many noise deviations (Mahalanobis) long. */
    public static double[] shift(RandomGenerator random, double distance) {
        boolean level = random.nextInt(10) < 3;
        double centre = random.nextDouble(5, 19);
        double[] shape = new double[HOURS];
        Arrays.setAll(shape, hour -> level ? 1 : bell(hour, centre, 2.5));
        DMatrixRMaj white = new DMatrixRMaj(HOURS, 1);
        CommonOps_DDRM.solve(NOISE_FACTOR, new DMatrixRMaj(shape), white);
        double factor = (random.nextBoolean() ? distance : -distance) / Math.sqrt(CommonOps_DDRM.dot(white, white));
        return Arrays.stream(shape).map(value -> factor * value).toArray();
    }

    /** Adds a multiple of a shift to the curves from one day on. */
    public static void change(double[][] curves, int firstDay, double factor, double[] shift) {
        for (int day = firstDay; day < curves.length; day++) {
            for (int point = 0; point < shift.length; point++) {
                curves[day][point] += factor * shift[point];
            }
        }
    }
}
