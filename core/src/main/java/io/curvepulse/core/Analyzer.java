package io.curvepulse.core;

import io.curvepulse.core.model.Analysis;
import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.DetectorSettings;
import java.util.List;

/** Looks back over a whole series at once, as the paper does. */
public final class Analyzer {
    private Analyzer() {}

    /** Analyses one or more curves of one series, in order, each as {@link Detector#accept} wants it. */
    public static Analysis analyze(DetectorSettings settings, List<Curve> curves) {
        throw new UnsupportedOperationException();
    }
}
