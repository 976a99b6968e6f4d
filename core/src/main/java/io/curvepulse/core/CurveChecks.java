package io.curvepulse.core;

import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.Limits;
import io.curvepulse.core.model.UnusableInputException;
import java.time.Instant;

/** Refuses curves that would corrupt a detector, before they change anything. */
final class CurveChecks {
    private CurveChecks() {}

    static void require(Curve curve, long previousTime) {
        if (curve.time() <= previousTime) {
            throw refusal(curve, "is not later than the curve before it");
        }
        boolean blank = true;
        for (double value : curve.values()) {
            if (Math.abs(value) > Limits.VALUE_MAGNITUDE) {
                throw refusal(curve, "has the value " + value + ", beyond " + Limits.VALUE_MAGNITUDE);
            }
            blank &= Double.isNaN(value);
        }
        if (blank) {
            throw refusal(curve, "has no values");
        }
        double[] grid = curve.grid();
        for (int j = 0; grid != null && j < grid.length; j++) {
            if (!(grid[j] >= (j == 0 ? 0 : grid[j - 1]) && grid[j] <= 1)) {
                throw refusal(curve, "has a grid that falls or leaves [0, 1]");
            }
        }
    }

    private static UnusableInputException refusal(Curve curve, String fault) {
        return new UnusableInputException(
                "the curve of " + curve.series() + " at " + Instant.ofEpochMilli(curve.time()) + " " + fault);
    }
}
