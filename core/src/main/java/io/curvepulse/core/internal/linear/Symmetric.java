package io.curvepulse.core.internal.linear;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Operations on a symmetric matrix held as its lower triangle: row i has i + 1 entries. */
public final class Symmetric {
    private Symmetric() {}

    public static double[][] zeros(int size) {
        double[][] matrix = new double[size][];
        for (int i = 0; i < size; i++) {
            matrix[i] = new double[i + 1];
        }
        return matrix;
    }

    /** Adds {@code weight * v * v'}, over as many rows as v has entries. */
    public static void addOuter(double[][] matrix, double weight, double[] v) {
        for (int i = 0; i < v.length; i++) {
            double[] row = matrix[i];
            double factor = weight * v[i];
            for (int j = 0; j < row.length; j++) {
                row[j] += factor * v[j];
            }
        }
    }

    /** Adds {@code s * u * u' + t * v * v'} in one pass. */
    public static void addOuters(double[][] matrix, double s, double[] u, double t, double[] v) {
        Triangle.addTwoOuters(matrix, matrix.length, s, u, u, t, v, v);
    }

    /** The weighted sum of {@code row * row'} over one or more rows. */
    public static double[][] gram(double[][] rows, double[] weights) {
        double[][] gram = zeros(rows[0].length);
        for (int i = 0; i + 1 < rows.length; i += 2) {
            addOuters(gram, weights[i], rows[i], weights[i + 1], rows[i + 1]);
        }
        if (rows.length % 2 == 1) {
            addOuter(gram, weights[rows.length - 1], rows[rows.length - 1]);
        }
        return gram;
    }

    public static void scale(double[][] matrix, double factor) {
        for (double[] row : matrix) {
            Vectors.scale(row, factor);
        }
    }

    public static void addToDiagonal(double[][] matrix, double amount) {
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] += amount;
        }
    }

    public static double trace(double[][] matrix) {
        double sum = 0;
        for (int i = 0; i < matrix.length; i++) {
            sum += matrix[i][i];
        }
        return sum;
    }

    /** {@code v' * matrix * v}, over as many rows as v has entries. */
    public static double form(double[][] matrix, double[] v) {
        double[] lower = new double[v.length];
        Triangle.times(matrix, v.length, v, lower);
        double sum = 0;
        for (int i = 0; i < v.length; i++) {
            sum += v[i] * (2 * lower[i] - matrix[i][i] * v[i]);
        }
        return sum;
    }

    public static double[][] copy(double[][] matrix) {
        double[][] copy = new double[matrix.length][];
        Arrays.setAll(copy, i -> matrix[i].clone());
        return copy;
    }

    /** Tells by eliminating two rows at a time, from the last; that overwrites the matrix. */
    public static boolean isPositiveDefinite(double[][] matrix) {
        for (int i = matrix.length - 1; i > 0; i -= 2) {
            double[] last = matrix[i];
            double[] next = matrix[i - 1];
            double share = last[i - 1] / last[i];
            for (int j = 0; j < i; j++) {
                next[j] -= share * last[j];
            }
            if (!(last[i] > 0 && next[i - 1] > 0)) {
                return false;
            }
            Triangle.addTwoOuters(matrix, i - 1, -1 / last[i], last, last, -1 / next[i - 1], next, next);
        }
        return matrix[0][0] > 0;
    }

    /** The unit eigenvectors of the largest eigenvalues, the largest first. */
    public static double[][] leadingEigenvectors(double[][] matrix, int count) {
        int size = matrix.length;
        DMatrixRMaj dense = toDense(matrix);
        double largest = CommonOps_DDRM.elementMaxAbs(dense);
        if (largest > 0) {
            CommonOps_DDRM.divide(dense, largest);
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (!eigen.decompose(dense)) {
            throw new ArithmeticException("the eigenvalues of a " + size + "x" + size + " matrix did not converge");
        }
        return IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -eigen.getEigenvalue(k).real))
                .limit(count)
                .map(k -> eigen.getEigenVector(k).data)
                .toArray(double[][]::new);
    }

    public static DMatrixRMaj toDense(double[][] matrix) {
        DMatrixRMaj dense = new DMatrixRMaj(matrix.length, matrix.length);
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j <= i; j++) {
                dense.unsafe_set(i, j, matrix[i][j]);
                dense.unsafe_set(j, i, matrix[i][j]);
            }
        }
        return dense;
    }
}
