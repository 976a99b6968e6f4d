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
        double sum = 0;
        for (int i = 0; i < v.length; i++) {
            sum += v[i] * (2 * Vectors.dot(matrix[i], v, i) + matrix[i][i] * v[i]);
        }
        return sum;
    }

    public static double[][] copy(double[][] matrix) {
        double[][] copy = new double[matrix.length][];
        Arrays.setAll(copy, i -> matrix[i].clone());
        return copy;
    }

    /** Tells by trying a Cholesky factorisation, which overwrites the matrix. */
    public static boolean isPositiveDefinite(double[][] matrix) {
        for (int i = 0; i < matrix.length; i++) {
            double[] row = matrix[i];
            for (int j = 0; j < i; j++) {
                row[j] = (row[j] - Vectors.dot(row, matrix[j], j)) * matrix[j][j];
            }
            double pivot = row[i] - Vectors.dot(row, row, i);
            if (!(pivot > 0)) {
                return false;
            }
            row[i] = 1 / Math.sqrt(pivot);
        }
        return true;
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
