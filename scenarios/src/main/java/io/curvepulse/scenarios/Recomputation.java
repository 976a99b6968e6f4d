package io.curvepulse.scenarios;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The paper's formulas as printed, computed from scratch on EJML and sharing no code with the product: what the tests
 * hold it to, and the benchmarks time it against.
 */
public final class Recomputation {
    /** A_n and Q_n. */
    public record Sums(DMatrixRMaj a, DMatrixRMaj q) {}

    private record Eigenpair(double value, DMatrixRMaj vector) {}

    private Recomputation() {}

    /** The Fourier functions at evenly spaced points, a point a row. */
    public static double[][] fourier(int points, int terms) {
        double[][] waves = new double[points][terms];
        for (int point = 0; point < points; point++) {
            waves[point][0] = 1;
            for (int term = 1; term < terms; term++) {
                int frequency = (term + 1) / 2;
                double angle = 2 * Math.PI * frequency * point / points;
                waves[point][term] = Math.sqrt(2) * (term % 2 == 1 ? Math.cos(angle) : Math.sin(angle));
            }
        }
        return waves;
    }

    /** The Fourier coefficients of complete curves with more points than terms. */
    public static double[][] coefficients(double[][] curves, int terms) {
        int points = curves[0].length;
        DMatrixRMaj fitted = new DMatrixRMaj(curves.length, terms);
        CommonOps_DDRM.mult(1.0 / points, new DMatrixRMaj(curves), new DMatrixRMaj(fourier(points, terms)), fitted);
        return fitted.get2DData();
    }

    public static Sums sums(double[][] rows) {
        int n = rows.length;
        DMatrixRMaj centred = new DMatrixRMaj(rows);
        double[] total = CommonOps_DDRM.sumCols(centred, null).data;
        DMatrixRMaj steps = new DMatrixRMaj(n, total.length);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < total.length; j++) {
                centred.unsafe_set(i, j, rows[i][j] - total[j] / n);
                steps.unsafe_set(i, j, rows[i][j] - rows[Math.max(0, i - 1)][j]);
            }
        }
        DMatrixRMaj q = CommonOps_DDRM.multTransA(0.5 / n, steps, steps, null);
        return new Sums(
                CommonOps_DDRM.subtract(CommonOps_DDRM.multTransA(1.0 / n, centred, centred, null), q, null), q);
    }

    /** T_2n. */
    public static double statistic(double[][] rows) {
        int half = rows.length / 2;
        Sums odd = sums(IntStream.range(0, half).mapToObj(i -> rows[2 * i]).toArray(double[][]::new));
        Sums even = sums(IntStream.range(0, half).mapToObj(i -> rows[2 * i + 1]).toArray(double[][]::new));
        CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
        cholesky.decompose(odd.q);
        DMatrixRMaj whitener = cholesky.getT(null);
        CommonOps_DDRM.invert(whitener);
        DMatrixRMaj whitened = CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(whitener, odd.a, null), whitener, null);
        DMatrixRMaj direction =
                CommonOps_DDRM.multTransA(whitener, eigenpairs(whitened).get(0).vector, null);
        return Math.sqrt(half)
                * CommonOps_DDRM.dot(direction, CommonOps_DDRM.mult(even.a, direction, null))
                / CommonOps_DDRM.dot(direction, CommonOps_DDRM.mult(even.q, direction, null));
    }

    /** The eigenvalues of a symmetric matrix, falling. */
    public static double[] eigenvalues(DMatrixRMaj matrix) {
        return eigenpairs(matrix).stream().mapToDouble(Eigenpair::value).toArray();
    }

    private static List<Eigenpair> eigenpairs(DMatrixRMaj matrix) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(matrix.numRows, true, true);
        eigen.decompose(matrix.copy());
        return IntStream.range(0, matrix.numRows)
                .mapToObj(k -> new Eigenpair(eigen.getEigenvalue(k).real, eigen.getEigenVector(k)))
                .sorted(Comparator.comparingDouble(pair -> -pair.value))
                .toList();
    }

    /** q-hat. */
    public static int dimension(double[][] rows) {
        double[] values = eigenvalues(sums(rows).a);
        double ridge = 0.5 * Math.log(Math.log(rows.length)) / Math.sqrt(rows.length);
        return IntStream.range(1, values.length)
                .filter(k -> (Math.max(0, values[k]) + ridge) / (Math.max(0, values[k - 1]) + ridge) <= 0.5)
                .max()
                .orElse(0);
    }

    /** Algorithm 2: the number of curves before each change. */
    public static List<Integer> changes(double[][] rows) {
        int n = rows.length;
        int a = (int) Math.pow(n, 0.6);
        double ridge = 0.25 * Math.sqrt(Math.log(n) / a);
        List<double[]> projections = eigenpairs(sums(rows).a).stream()
                .limit(Math.max(1, dimension(rows)))
                .map(pair -> CommonOps_DDRM.mult(new DMatrixRMaj(rows), pair.vector, null).data)
                .toList();
        List<Integer> changes = new ArrayList<>();
        double lowest = 0.5;
        for (int i = 1; i <= n - 3 * a + 2 - 3 * a / 2; i++) {
            double s = Double.POSITIVE_INFINITY;
            for (double[] f : projections) {
                s = Math.min(
                        s, (Math.abs(smoothed(f, i, a)) + ridge) / (Math.abs(smoothed(f, i + 3 * a / 2, a)) + ridge));
            }
            if (s < lowest) {
                if (lowest < 0.5) {
                    changes.remove(changes.size() - 1);
                }
                changes.add(i + 3 * a);
            }
            lowest = s < 0.5 ? Math.min(lowest, s) : 0.5;
        }
        return changes;
    }

    // The paper's D with a tilde; it counts curves from 1.
    private static double smoothed(double[] f, int i, int a) {
        double sum = 0;
        for (int j = i; j < i + a; j++) {
            for (int k = j; k < j + a; k++) {
                sum += f[k - 1] - f[k + a - 1];
            }
        }
        return sum / a / a;
    }
}
