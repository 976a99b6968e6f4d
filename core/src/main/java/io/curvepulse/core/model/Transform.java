package io.curvepulse.core.model;

import java.util.Arrays;

/** What is done to a curve's values before anything else. A value it is not defined for becomes a blank. */
public enum Transform {
    NONE,
    /** log(1 + x). */
    LOG,
    /** log(x[j + 1] / x[j]), at the position of x[j]: one value fewer. */
    LOG_RETURN,
    /** The size of the log return. */
    ABS_LOG_RETURN;

    public Curve apply(Curve curve) {
        if (this == NONE || curve.values().length == 0) {
            return curve;
        }
        double[] from = curve.values();
        double[] to = new double[this == LOG ? from.length : from.length - 1];
        for (int j = 0; j < to.length; j++) {
            double value = this == LOG ? Math.log1p(from[j]) : Math.log(from[j + 1] / from[j]);
            to[j] = !Double.isFinite(value) ? Double.NaN : this == ABS_LOG_RETURN ? Math.abs(value) : value;
        }
        double[] grid = curve.grid();
        return new Curve(curve.series(), curve.time(), to, grid == null ? null : Arrays.copyOf(grid, to.length));
    }
}
