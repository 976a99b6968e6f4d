package io.curvepulse.core.internal.linear;

/**
 * The three kernels that nearly all of a curve's cost goes into, on the first n rows of a lower triangle. Rows are so
 * short that starting a loop costs as much as running it, so each loop serves several rows; the shortest rows, which
 * are left over, go one by one.
 */
final class Triangle {
    private Triangle() {}

    /** {@code out = L x}. */
    static void times(double[][] rows, int n, double[] x, double[] out) {
        int i = 0;
        for (; i < n % 4; i++) {
            out[i] = Vectors.dot(rows[i], x);
        }
        for (; i < n; i += 4) {
            double[] a = rows[i];
            double[] b = rows[i + 1];
            double[] c = rows[i + 2];
            double[] d = rows[i + 3];
            double sumA = 0;
            double sumB = b[i + 1] * x[i + 1];
            double sumC = c[i + 1] * x[i + 1] + c[i + 2] * x[i + 2];
            double sumD = d[i + 1] * x[i + 1] + d[i + 2] * x[i + 2] + d[i + 3] * x[i + 3];
            for (int j = 0; j < a.length; j++) {
                double value = x[j];
                sumA += a[j] * value;
                sumB += b[j] * value;
                sumC += c[j] * value;
                sumD += d[j] * value;
            }
            out[i] = sumA;
            out[i + 1] = sumB;
            out[i + 2] = sumC;
            out[i + 3] = sumD;
        }
    }

    /** {@code out += L' y}. */
    static void addTransposedTimes(double[][] rows, int n, double[] y, double[] out) {
        int i = 0;
        for (; i < n % 4; i++) {
            Vectors.addScaled(out, y[i], rows[i]);
        }
        for (; i < n; i += 4) {
            double[] a = rows[i];
            double[] b = rows[i + 1];
            double[] c = rows[i + 2];
            double[] d = rows[i + 3];
            double ya = y[i];
            double yb = y[i + 1];
            double yc = y[i + 2];
            double yd = y[i + 3];
            for (int j = 0; j < a.length; j++) {
                out[j] += (a[j] * ya + b[j] * yb) + (c[j] * yc + d[j] * yd);
            }
            out[i + 1] += b[i + 1] * yb + c[i + 1] * yc + d[i + 1] * yd;
            out[i + 2] += c[i + 2] * yc + d[i + 2] * yd;
            out[i + 3] += d[i + 3] * yd;
        }
    }

    /** {@code out = S x}, for the symmetric S that the triangle is half of. */
    static void symmetricTimes(double[][] rows, int n, double[] x, double[] out) {
        times(rows, n, x, out);
        for (int i = 0; i < n; i++) {
            out[i] -= rows[i][i] * x[i];
        }
        addTransposedTimes(rows, n, x, out);
    }

    /** Adds {@code s * p x' + t * q y'}. */
    static void addTwoOuters(
            double[][] rows, int n, double s, double[] p, double[] x, double t, double[] q, double[] y) {
        if (n % 2 == 1) {
            rows[0][0] += s * p[0] * x[0] + t * q[0] * y[0];
        }
        for (int i = n % 2; i < n; i += 2) {
            double[] a = rows[i];
            double[] b = rows[i + 1];
            double pa = s * p[i];
            double qa = t * q[i];
            double pb = s * p[i + 1];
            double qb = t * q[i + 1];
            for (int j = 0; j < a.length; j++) {
                double xj = x[j];
                double yj = y[j];
                a[j] += pa * xj + qa * yj;
                b[j] += pb * xj + qb * yj;
            }
            b[i + 1] += pb * x[i + 1] + qb * y[i + 1];
        }
    }
}
