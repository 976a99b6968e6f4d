package io.curvepulse.core.internal.evidence;

import io.curvepulse.core.internal.basis.Footprint;
import io.curvepulse.core.internal.linear.Vectors;
import io.curvepulse.core.model.DetectorSettings;
import io.curvepulse.core.model.Evidence;
import io.curvepulse.core.model.Stretch;
import io.curvepulse.core.model.Transform;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Turns a finding into evidence that a person can read. */
public record Explainer(DetectorSettings settings, Footprint footprint) {
    // Enough to draw any basis, and small enough for a message.
    private static final int MOST_POINTS = 400;
    // A level below this share of the curve's height gives no meaningful percentage.
    private static final double NEAR_ZERO = 0.02;

    private static final double NEARLY_ALL = 0.9;

    public Evidence explain(Finding finding) {
        int points = Math.min(footprint.size(), MOST_POINTS);
        int[] slots = IntStream.range(0, points)
                .map(j -> (int) ((long) j * footprint.size() / points))
                .toArray();
        double[] before = inDataUnits(finding.before(), slots);
        double[] after = inDataUnits(finding.after(), slots);
        Evidence.Curves means = new Evidence.Curves(
                Arrays.stream(slots).mapToDouble(footprint::position).toArray(), before, after);
        Stretch movedMost = movedMost(means, slots);
        double size = Math.sqrt(Vectors.squaredDistance(before, after) / points);
        return new Evidence(
                Wording.sentence(movedMost),
                finding.earliestTime(),
                finding.latestTime(),
                finding.pValue(),
                finding.distance(),
                size,
                finding.pulse(),
                movedMost,
                means);
    }

    private double[] inDataUnits(IntToDoubleFunction curve, int[] slots) {
        return Arrays.stream(slots)
                .mapToDouble(curve)
                .map(value -> settings.transform() == Transform.LOG ? Math.expm1(value) : value)
                .toArray();
    }

    // The run of points around the largest move that moved at least half as far, the same way.
    private Stretch movedMost(Evidence.Curves means, int[] slots) {
        double[] move = Vectors.minus(means.after(), means.before());
        int points = move.length;
        int peak = 0;
        double height = 0;
        for (int j = 0; j < points; j++) {
            peak = Math.abs(move[j]) > Math.abs(move[peak]) ? j : peak;
            height = Math.max(height, Math.abs(means.before()[j]));
        }
        boolean wraps = footprint.position(0) == 0 && footprint.end(footprint.size() - 1) > 1 - 1e-9;
        int from = peak;
        int to = peak;
        while (to - from + 1 < points
                && (wraps || from > 0)
                && move[Math.floorMod(from - 1, points)] / move[peak] >= 0.5) {
            from--;
        }
        while (to - from + 1 < points && (wraps || to + 1 < points) && move[(to + 1) % points] / move[peak] >= 0.5) {
            to++;
        }
        int count = to - from + 1 >= NEARLY_ALL * points ? points : to - from + 1;
        int first = count == points ? 0 : Math.floorMod(from, points);
        int last = (first + count - 1) % points;
        double change = 0;
        double level = 0;
        for (int j = first; j < first + count; j++) {
            change += move[j % points] / count;
            level += means.before()[j % points] / count;
        }
        double start = means.grid()[first];
        double end = footprint.end(last + 1 < points ? slots[last + 1] - 1 : footprint.size() - 1);
        double percent = level > NEAR_ZERO * height ? 100 * change / level : Double.NaN;
        return new Stretch(
                start, end, Wording.label(settings.timeline().period(), start, end, count == points), change, percent);
    }
}
