package io.curvepulse.core.internal.calibrated;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The early warning: holds the latest curves against those before them, at every scale. */
final class Scanner {
    // Kept from curve to curve, while the model and the lengths stay the same.
    private final @Nullable Gauge[] gauges = new Gauge[Scales.RECENT.size()];
    private @Nullable Model gauged;

    /** The strongest contrast that ends with the newest curve and starts at {@code from} or later. */
    Contrast strongest(Judge judge, int from, Threshold threshold) {
        if (!judge.model().equals(gauged)) {
            gauged = judge.model();
            Arrays.fill(gauges, null);
        }
        Contrast best = at(0, judge, from, threshold);
        for (int scale = 1;
                scale < gauges.length
                        && from + Scales.SHORTEST_BASELINE + Scales.RECENT.get(scale)
                                <= judge.track().size();
                scale++) {
            Contrast contrast = at(scale, judge, from, threshold);
            best = contrast.score() > best.score() ? contrast : best;
        }
        return best;
    }

    private Contrast at(int scale, Judge judge, int from, Threshold threshold) {
        int after = Scales.RECENT.get(scale);
        int change = judge.track().size() - after;
        int before = Math.min(Scales.BASELINE, change - from);
        Gauge gauge = gauges[scale];
        if (gauge == null || gauge.before() != before) {
            gauge = judge.model().gauge(before, after);
            gauges[scale] = gauge;
        }
        Contrast contrast = gauge.score(judge.track(), change, 1);
        // The discount can only lower a score, so it is spared where nothing is at stake.
        return contrast.score() > threshold.score() ? judge.discount(contrast) : contrast;
    }
}
