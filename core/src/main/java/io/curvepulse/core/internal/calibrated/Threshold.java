package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.model.DetectorSettings;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** The score above which a contrast counts, derived from the false alerts that the user accepts. */
record Threshold(double score) {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
    // The scales and terms tried at each curve overlap, and so do neighbouring curves: in simulation they amount to
    // one or two independent tests a curve. Counting six leaves room for what real data adds.
    private static final double TESTS_PER_CURVE = 6;

    static Threshold of(DetectorSettings settings) {
        return new Threshold(NORMAL.inverseSurvivalProbability(1 / (TESTS_PER_CURVE * settings.falseAlertsEvery())));
    }

    /** For a look back, which has no later curves to retract on: about a third of the false alerts. */
    Threshold withoutSecondLook() {
        return new Threshold(score + 0.3);
    }

    /**
     * Whether a change is beyond doubt, and so is left out of what counts as usual. The more a series wanders, the more
     * that takes: leaving out its ordinary swings would make the next one an alert too.
     */
    boolean isClear(Contrast contrast) {
        return contrast.score() > score + 0.5 + 4 * contrast.gauge().excess();
    }

    /** The chance of this score or more at one curve of a series that does not change. */
    static double pValue(double score) {
        return Math.min(1, TESTS_PER_CURVE * NORMAL.survivalProbability(score));
    }
}
