package io.curvepulse.core.internal.linear;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Operations on a symmetric matrix, held as its lower triangle. */
public final class Symmetric {
    private Symmetric() {}

    /** Adds {@code weight * v * v'}, over as many rows as v has entries. */
    public static void addOuter(Triangle matrix, double weight, double[] v) {
        matrix.addTwoOuters(v.length, weight, v, v, 0, v, v);
    }

    /** Adds {@code s * u * u' + t * v * v'} in one pass. */
    public static void addOuters(Triangle matrix, double s, double[] u, double t, double[] v) {
        matrix.addTwoOuters(u.length, s, u, u, t, v, v);
    }

    /** The weighted sum of {@code row * row'} over one or more rows. */
    public static Triangle gram(double[][] rows, double[] weights) {
        Triangle gram = new Triangle(rows[0].length);
        for (int i = 0; i + 1 < rows.length; i += 2) {
            addOuters(gram, weights[i], rows[i], weights[i + 1], rows[i + 1]);
        }
        if (rows.length % 2 == 1) {
            addOuter(gram, weights[rows.length - 1], rows[rows.length - 1]);
        }
        return gram;
    }

    /** {@code v' * matrix * v}, over as many rows as v has entries. */
    public static double form(Triangle matrix, double[] v) {
        double[] product = new double[v.length];
        matrix.symmetricTimes(v.length, v, product);
        return Vectors.dot(v, product);
    }

    /** Tells by eliminating two rows at a time, from the last; that overwrites the matrix. */
    public static boolean isPositiveDefinite(Triangle matrix) {
        double[] last = new double[matrix.size()];
        double[] next = new double[matrix.size()];
        for (int i = matrix.size() - 1; i > 0; i -= 2) {
            matrix.readRow(i, last);
            matrix.readRow(i - 1, next);
            double share = last[i - 1] / last[i];
            for (int j = 0; j < i; j++) {
                next[j] -= share * last[j];
            }
            if (!(last[i] > 0 && next[i - 1] > 0)) {
                return false;
            }
            matrix.addTwoOuters(i - 1, -1 / last[i], last, last, -1 / next[i - 1], next, next);
        }
        return matrix.get(0, 0) > 0;
    }

    /** The unit eigenvectors of the largest eigenvalues, the largest first. */
    public static double[][] leadingEigenvectors(Triangle matrix, int count) {
        int size = matrix.size();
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

    public static DMatrixRMaj toDense(Triangle matrix) {
        DMatrixRMaj dense = new DMatrixRMaj(matrix.size(), matrix.size());
        for (int i = 0; i < matrix.size(); i++) {
            for (int j = 0; j <= i; j++) {
                dense.unsafe_set(i, j, matrix.get(i, j));
                dense.unsafe_set(j, i, matrix.get(i, j));
            }
        }
        return dense;
    }
}
