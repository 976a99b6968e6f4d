package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.evidence.Explainer;
import io.curvepulse.core.internal.evidence.Finding;
import io.curvepulse.core.internal.linear.Vectors;
import io.curvepulse.core.model.Evidence;
import java.util.Arrays;

/** Gathers the evidence for a change from the curves on either side of it. */
record Describer(Explainer explainer, Features features, Threshold threshold) {
    // The chance left outside the date interval, on each side.
    private static final double TAIL = 0.025;

    /** The rows and times are those of the judge's track, before adjustment. */
    Evidence describe(Judge judge, Contrast contrast, double pulse, double[][] rows, long[] times) {
        Model model = judge.model();
        int from = contrast.from();
        int split = contrast.gauge().before();
        double[][] adjusted = model.adjust(
                Arrays.copyOfRange(rows, from, contrast.to()), Arrays.copyOfRange(times, from, contrast.to()));
        double[][] white = model.noise().whiten(adjusted, 0, adjusted.length);
        double[] before = Robust.mean(adjusted, white, 0, split);
        double[] after = Robust.mean(adjusted, white, split, adjusted.length);
        double[] shift = model.noise().whitener().apply(Vectors.minus(after, before));
        // Noise alone gives two means some distance.
        double chance = 0;
        double[] precision =
                model.noise().contrastPrecision(split, contrast.gauge().after());
        for (int j = 0; j < precision.length; j++) {
            chance += model.noise().live()[j] / (precision[j] * precision[j]);
        }
        // Both are shown for the days since the change: as they would have been, and as they were.
        for (int i = contrast.change(); i < contrast.to(); i++) {
            model.addCalendar(before, 1.0 / contrast.gauge().after(), times[i]);
            model.addCalendar(after, 1.0 / contrast.gauge().after(), times[i]);
        }
        Dating dating = Dating.of(judge, from, from + 1, contrast.to() - 1, contrast.to());
        return explainer.explain(new Finding(
                times[Math.min(contrast.change(), dating.quantile(TAIL))],
                times[Math.max(contrast.change(), dating.quantile(1 - TAIL))],
                Threshold.pValue(contrast.score()),
                Math.sqrt(Math.max(Vectors.dot(shift, shift) - chance, Vectors.dot(shift, shift) / 4)),
                pulse,
                slot -> features.valueAt(before, slot),
                slot -> features.valueAt(after, slot)));
    }

    boolean isLargeEnough(Evidence evidence) {
        return explainer.settings().minimumEffect().isMetBy(evidence.movedMost());
    }
}
