package io.curvepulse.job.state;

import io.curvepulse.core.model.Curve;
import org.jspecify.annotations.Nullable;

/** From the first operator to the second: a series' next curve or, without one, word that the series is gone. */
public record Handover(String series, @Nullable Curve curve) {
    public static Handover of(Curve curve) {
        return new Handover(curve.series(), curve);
    }

    public static Handover forget(String series) {
        return new Handover(series, null);
    }
}
