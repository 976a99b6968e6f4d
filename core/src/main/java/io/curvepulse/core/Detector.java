package io.curvepulse.core;

import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.DetectorSettings;
import io.curvepulse.core.model.Verdict;

/** Watches one series. Not safe for use by two threads at once. */
public final class Detector {
    private Detector() {}

    /** A detector that has seen nothing yet. */
    public static Detector start(DetectorSettings settings) {
        throw new UnsupportedOperationException();
    }

    /**
     * Goes on from {@link #toBytes()}, to the bit. The budget and the minimum effect may differ from the stored
     * detector's; the other settings must not.
     */
    public static Detector fromBytes(DetectorSettings settings, byte[] stored) {
        throw new UnsupportedOperationException();
    }

    /** Takes the series' next curve: later than the last, timed at its period's start, transformed, not all blank. */
    public Verdict accept(Curve curve) {
        throw new UnsupportedOperationException();
    }

    /** Whether the series still has too little history to raise an alert. */
    public boolean isWarming() {
        throw new UnsupportedOperationException();
    }

    /** The whole state, in a versioned form that every later release reads. */
    public byte[] toBytes() {
        throw new UnsupportedOperationException();
    }
}
