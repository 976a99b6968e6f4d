package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.ads.Ads;
import io.curvepulse.core.internal.ads.Ring;
import io.curvepulse.core.internal.basis.Basis;
import io.curvepulse.core.internal.basis.Footprint;
import io.curvepulse.core.internal.basis.RegularGrid;
import io.curvepulse.core.internal.linear.Symmetric;
import io.curvepulse.core.internal.linear.Triangle;
import io.curvepulse.core.internal.linear.Vectors;
import io.curvepulse.core.internal.linear.Whitener;
import io.curvepulse.core.internal.state.StateReader;
import io.curvepulse.core.internal.state.StateWriter;
import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.DetectorSettings;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns curves into coefficients that do not move when blanks come and go.
 *
 * <p>A curve is laid on the series' footprint, taken as evenly spaced, which makes uneven and part-day grids as well
 * behaved as any. A blank gets the value that the curve's other points make most likely, given the expected curve and
 * the noise, so it is evidence of nothing.
 */
final class Features {
    private static final int LEARN_EVERY = 5;
    private static final int DETAIL_MEMORY = 32;
    // Before the noise is known: a weak pull of blanks towards the usual curve.
    private static final double WEAK_PRIOR = 0.1;

    // A value is taken to miss the basis by half the deviation of the quietest direction.
    private static final double TRUST_IN_VALUES = 4;

    private final Footprint footprint;
    private final RegularGrid grid;
    // A typical early curve, taken off first so that no offset reaches the arithmetic.
    private final double[] origin;
    // The mean of what the basis leaves unexplained at each slot.
    private final double[] detail;
    private final Absences absences;
    private int learnt;

    private Features(
            DetectorSettings settings,
            Footprint footprint,
            double[] origin,
            double[] detail,
            Absences absences,
            int learnt) {
        this.footprint = footprint;
        grid = RegularGrid.of(
                Basis.of(settings.basis(), Math.min(settings.basisSize(), footprint.size())), footprint.size());
        this.origin = origin;
        this.detail = detail;
        this.absences = absences;
        this.learnt = learnt;
    }

    static Features of(DetectorSettings settings, Footprint footprint, List<Curve> curves) {
        double[][] early = new double[footprint.size()][Ads.FEWEST_CURVES];
        int[] seen = new int[footprint.size()];
        for (int i = 0; i < curves.size() && Arrays.stream(seen).anyMatch(count -> count < Ads.FEWEST_CURVES); i++) {
            int[] points = footprint.match(curves.get(i));
            for (int slot = 0; slot < points.length; slot++) {
                double value = points[slot] < 0 ? Double.NaN : curves.get(i).values()[points[slot]];
                if (!Double.isNaN(value) && seen[slot] < Ads.FEWEST_CURVES) {
                    early[slot][seen[slot]++] = value;
                }
            }
        }
        double[] origin = new double[seen.length];
        int known = IntStream.range(0, seen.length)
                .filter(slot -> seen[slot] > 0)
                .findFirst()
                .orElseThrow();
        for (int slot = 0; slot < origin.length; slot++) {
            known = seen[slot] > 0 ? slot : known;
            origin[slot] = Vectors.median(Arrays.copyOf(early[known], seen[known]));
        }
        return new Features(settings, footprint, origin, new double[origin.length], new Absences(origin.length), 0);
    }

    int size() {
        return grid.at(0).length;
    }

    /** The size of the values, which sets how much of a coefficient is rounding. */
    double magnitude() {
        return Math.sqrt(Vectors.dot(origin, origin) / origin.length);
    }

    double valueAt(double[] coefficients, int slot) {
        return origin[slot] + aboveOrigin(coefficients, slot);
    }

    private double aboveOrigin(double[] coefficients, int slot) {
        return Vectors.dot(coefficients, grid.at(slot)) + detail[slot];
    }

    /** The coefficients of a curve's {@link #complete} values. */
    double[] fit(double[] values) {
        return grid.fit(values);
    }

    /** Learns from a curve that is no outlier. A sample of them is enough. */
    void learn(double[] values, double[] coefficients, long number) {
        if (number % LEARN_EVERY == 0) {
            learnt = Math.min(learnt + 1, DETAIL_MEMORY);
            for (int slot = 0; slot < values.length; slot++) {
                detail[slot] += (values[slot] - aboveOrigin(coefficients, slot)) / (learnt + 2);
            }
        }
    }

    /** The next curve's value at every slot, less the origin. Until there is a model, the earlier curves stand in. */
    double[] complete(Curve curve, @Nullable Model model, Ring earlier) {
        if (footprint.isGridOf(curve) && absences.isIdle()) {
            double[] values = Vectors.minus(curve.values(), origin);
            if (!hasBlank(values)) {
                return values;
            }
        }
        double[] mean = model != null
                ? model.expected(curve.time())
                : earlier.size() < Ads.FEWEST_CURVES ? new double[size()] : Robust.trimmedMean(earlier.rows());
        double[] values = new double[origin.length];
        Arrays.setAll(values, slot -> aboveOrigin(mean, slot));
        double[] read = deviations(curve, values);
        double[] filled = absences.trusted(read);
        if (hasBlank(filled)) {
            fillBlanks(filled, model);
        }
        absences.update(read, filled, origin);
        Vectors.addScaled(values, 1, filled);
        return values;
    }

    private static boolean hasBlank(double[] values) {
        return Double.isNaN(Vectors.sum(values, 0, values.length));
    }

    // From the expected curve, which is interpolated to a point that lies beside its slot.
    private double[] deviations(Curve curve, double[] expected) {
        int[] points = footprint.match(curve);
        double[] deviations = new double[points.length];
        for (int slot = 0; slot < points.length; slot++) {
            if (points[slot] < 0) {
                deviations[slot] = Double.NaN;
                continue;
            }
            deviations[slot] = curve.values()[points[slot]] - origin[slot] - expected[slot];
            double beside = curve.position(points[slot]) - footprint.position(slot);
            int next = slot + 1 == points.length || (beside < 0 && slot > 0) ? slot - 1 : slot + 1;
            if (next >= 0) {
                double rise = origin[next] - origin[slot] + expected[next] - expected[slot];
                deviations[slot] -= rise * beside / (footprint.position(next) - footprint.position(slot));
            }
        }
        return deviations;
    }

    private void fillBlanks(double[] deviations, @Nullable Model model) {

        Triangle information =
                model == null ? new Triangle(size()) : model.noise().relativePrecision();
        information.addToDiagonal(model == null ? WEAK_PRIOR : 0);
        double[] right = new double[size()];
        double weight = (model == null ? 1 : TRUST_IN_VALUES) / deviations.length;
        for (int slot = 0; slot < deviations.length; slot++) {
            if (!Double.isNaN(deviations[slot])) {
                Symmetric.addOuter(information, weight, grid.at(slot));
                Vectors.addScaled(right, weight * deviations[slot], grid.at(slot));
            }
        }
        double[] likeliest = Whitener.of(information).solve(right);
        for (int slot = 0; slot < deviations.length; slot++) {
            if (Double.isNaN(deviations[slot])) {
                deviations[slot] = Vectors.dot(likeliest, grid.at(slot));
            }
        }
    }

    void write(StateWriter out) {
        out.putVector(origin);
        out.putVector(detail);
        absences.write(out);
        out.putInt(learnt);
    }

    static Features read(StateReader in, DetectorSettings settings, Footprint footprint) {
        return new Features(settings, footprint, in.getVector(), in.getVector(), Absences.read(in), in.getInt());
    }
}
