package io.curvepulse.core.internal.basis;

import io.curvepulse.core.internal.linear.Vectors;
import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.DetectorSettings;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Fits a series' curves by least squares at their own positions. The basis spans the part of the period it covers. */
public final class CurveFitter {
    // A series that covers less of its period than this has the basis laid over that part alone.
    private static final double WHOLE_PERIOD = 0.85;
    private static final double SAME = 1e-9;

    private final Basis basis;
    private final double start;
    private final double span;

    public CurveFitter(DetectorSettings settings, Footprint footprint) {
        basis = Basis.of(settings.basis(), Math.min(settings.basisSize(), footprint.size()));
        double covered = footprint.end(footprint.size() - 1) - footprint.position(0);
        boolean whole = covered >= WHOLE_PERIOD || footprint.size() == 1;
        start = whole ? 0 : footprint.position(0);
        span = whole ? 1 : covered;
    }

    public int size() {
        return basis.size();
    }

    /** The coefficients, or null if the curve has no value in the covered part. */
    public double @Nullable [] fit(Curve curve) {
        double[] all = curve.values();
        double[] positions = new double[all.length];
        double[] values = new double[all.length];
        int count = 0;
        for (int j = 0; j < all.length; j++) {
            double position = (curve.position(j) - start) / span;
            if (!Double.isNaN(all[j]) && position > -SAME && position < (span == 1 ? 2 : 1 - SAME)) {
                positions[count] = position;
                values[count++] = all[j];
            }
        }
        if (count == 0) {
            return null;
        }
        values = count == all.length ? values : Arrays.copyOf(values, count);
        return isRegular(positions, count)
                ? RegularGrid.of(basis, count).fit(values)
                : new LeastSquares(basis, Arrays.copyOf(positions, count)).fit(values);
    }

    private static boolean isRegular(double[] positions, int count) {
        for (int j = 0; j < count; j++) {
            if (Math.abs(positions[j] * count - j) > SAME * count) {
                return false;
            }
        }
        return true;
    }

    /** The value of a fitted curve at a position of the period. */
    public double valueAt(double[] coefficients, double position) {
        return Vectors.dot(coefficients, basis.at((position - start) / span));
    }
}
