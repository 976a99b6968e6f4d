package io.curvepulse.core.internal.paper;

import io.curvepulse.core.internal.ads.Ads;
import io.curvepulse.core.internal.ads.Mpulse;
import io.curvepulse.core.internal.ads.Window;
import io.curvepulse.core.internal.basis.CurveFitter;
import io.curvepulse.core.internal.basis.Footprint;
import io.curvepulse.core.internal.evidence.Finding;
import io.curvepulse.core.internal.linear.Vectors;
import io.curvepulse.core.internal.linear.Whitener;
import java.util.Arrays;
import java.util.List;

/** The paper's Algorithm 2 on one window, and the evidence for the changes it finds. */
final class PaperChanges {
    private final Window window;
    private final double[][] rows;
    private final double[][] projections;
    private final Mpulse pulse;
    private final List<Mpulse.Dip> dips;

    /** With a q-hat of 0, one direction is used. */
    PaperChanges(Window window, int dimension) {
        this.window = window;
        rows = window.curves().rows();
        projections = Arrays.stream(Ads.subspace(window.all(), Math.max(1, dimension)))
                .map(direction -> Vectors.project(rows, 0, rows.length, direction))
                .toArray(double[][]::new);
        pulse = Mpulse.of(projections, Mpulse.bandwidth(rows.length));
        dips = pulse.dips();
    }

    double[] firstProjection() {
        return projections[0];
    }

    Mpulse pulse() {
        return pulse;
    }

    List<Mpulse.Dip> dips() {
        return dips;
    }

    long time(int curve) {
        return window.curves().time(window.curves().start() + curve);
    }

    /** Compares the segments on either side of a dip, each as far as the next dip. */
    Finding describe(int index, double pValue, CurveFitter fitter, Footprint footprint) {
        int from = index == 0 ? 0 : dips.get(index - 1).change();
        int change = dips.get(index).change();
        int to = index + 1 == dips.size() ? rows.length : dips.get(index + 1).change();
        double[] before = Vectors.mean(rows, from, change);
        double[] after = Vectors.mean(rows, change, to);
        Whitener noise = window.all().noiseWhitener();
        double[] shift = noise.apply(Vectors.minus(after, before));
        DateInterval interval =
                DateInterval.around(Vectors.project(rows, from, to, noise.applyTransposed(shift)), change - from);
        return new Finding(
                time(from + interval.earliest()),
                time(from + interval.latest()),
                pValue,
                Math.sqrt(Vectors.dot(shift, shift)),
                dips.get(index).depth(),
                slot -> fitter.valueAt(before, footprint.position(slot)),
                slot -> fitter.valueAt(after, footprint.position(slot)));
    }
}
