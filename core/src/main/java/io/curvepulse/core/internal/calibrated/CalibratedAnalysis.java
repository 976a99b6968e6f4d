package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.ads.Ads;
import io.curvepulse.core.internal.ads.Mpulse;
import io.curvepulse.core.internal.ads.Ring;
import io.curvepulse.core.internal.ads.Window;
import io.curvepulse.core.internal.basis.Footprint;
import io.curvepulse.core.internal.evidence.Explainer;
import io.curvepulse.core.internal.linear.Vectors;
import io.curvepulse.core.model.Analysis;
import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.DetectorSettings;
import io.curvepulse.core.model.Evidence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The calibrated method on a whole series: calendar, noise and past are learnt from all of it. */
public final class CalibratedAnalysis {
    private static final int FEWEST_CURVES = 42;

    private final DetectorSettings settings;
    private final Describer describer;
    private final Ring curves;

    private CalibratedAnalysis(DetectorSettings settings, List<Curve> series) {
        this.settings = settings;
        Footprint footprint = Footprint.of(series);
        Features features = Features.of(settings, footprint, series);
        describer = new Describer(
                new Explainer(settings, footprint),
                features,
                Threshold.of(settings).withoutSecondLook());
        curves = new Ring(series.size());
        // Blanks are filled as in a stream, from the level of their own time.
        History history = new History(settings, features);
        for (Curve curve : series) {
            history.add(curve);
            curves.add(curve.time(), history.recent().row(history.recent().end() - 1));
            if (history.isDueForFit()) {
                history.fit();
            }
        }
    }

    public static Analysis of(DetectorSettings settings, List<Curve> series) {
        return new CalibratedAnalysis(settings, series).analyse(series.get(0).series());
    }

    private Analysis analyse(String name) {
        int n = curves.size();
        if (n < FEWEST_CURVES) {
            return summarise(name, curves.rows(), Double.POSITIVE_INFINITY, List.of());
        }
        Hindsight hindsight = look(curves);
        return summarise(
                name, hindsight.white(), hindsight.noise().edge(n), Rescalings.sift(hindsight, curves, this::look));
    }

    private Hindsight look(Ring series) {
        return Hindsight.of(settings, series, describer.features().magnitude(), describer.threshold());
    }

    private Analysis summarise(String name, double[][] rows, double edge, List<Segmenter.Found> found) {
        long[] times = curves.times();
        double[][] raw = curves.rows();
        Window window = new Window(rows.length, rows[0].length);
        for (int i = 0; i < rows.length; i++) {
            window.add(times[i], rows[i]);
        }
        double statistic = Ads.statistic(window);
        double[] projection = Vectors.project(rows, 0, rows.length, Ads.whitenedDirection(window.all()));
        double[] pulse = Mpulse.of(new double[][] {projection}, Judge.BANDWIDTH).values();
        List<Analysis.Change> changes = new ArrayList<>();
        for (Segmenter.Found change : found) {
            int from = change.offset();
            int to = from + change.judge().track().size();
            Evidence evidence = describer.describe(
                    change.judge(),
                    change.contrast(),
                    change.dip(),
                    Arrays.copyOfRange(raw, from, to),
                    Arrays.copyOfRange(times, from, to));
            if (describer.isLargeEnough(evidence)) {
                changes.add(new Analysis.Change(times[change.change()], evidence));
                lower(
                        pulse,
                        change.from(),
                        change.judge().pulse(change.contrast()).values());
            }
        }
        int dimension = Double.isFinite(edge) ? Ads.whitenedDimension(window.all(), edge) : 0;
        return new Analysis(
                name,
                rows.length,
                statistic,
                Ads.pValue(statistic),
                dimension,
                List.copyOf(changes),
                projection,
                pulse,
                Mpulse.THRESHOLD);
    }

    // S_n is the least over the directions, and each change brings its own.
    private static void lower(double[] pulse, int from, double[] local) {
        for (int i = 0; i < local.length; i++) {
            if (local[i] < pulse[from + i] || Double.isNaN(pulse[from + i])) {
                pulse[from + i] = local[i];
            }
        }
    }
}
