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
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The calibrated method on a whole series: calendar, noise and past are learnt from all of it. */
public final class CalibratedAnalysis {
    private static final int FEWEST_CURVES = 42;
    // Too few to hide how a series wanders, and enough that a rise and its fall do not hide each other.
    private static final int ALWAYS_CLEAR = 2;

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
        Past past = new Past(n);
        Model model =
                new Learner(settings, past).fit(curves, describer.features().magnitude(), n, 0, null);
        // Changes would hide behind each other's traces in the past. So the strongest few by the AR(1) alone are left
        // out of it at first, and stay out for as long as they stay clear.
        Model naive = model.withoutPast();
        List<Integer> leftOut = strongest(
                Segmenter.find(
                        naive,
                        change -> naive,
                        whitened(model),
                        describer.threshold().score())
                        .stream());
        while (true) {
            model = Learner.calibrate(settings, past.without(leftOut), model.weekly(), model.noise());
            List<Segmenter.Found> found = find(model, past, leftOut);
            List<Integer> clear = Stream.concat(
                            strongest(found.stream()).stream().limit(ALWAYS_CLEAR),
                            strongest(found.stream()
                                            .filter(change ->
                                                    describer.threshold().isClear(change.contrast())))
                                    .stream())
                    .toList();
            List<Integer> still = leftOut.stream()
                    .filter(change -> clear.stream().anyMatch(other -> Math.abs(other - change) <= Past.BLOCK))
                    .toList();
            if (still.size() == leftOut.size()) {
                return summarise(name, whitened(model), model.noise().edge(n), found);
            }
            leftOut = still;
        }
    }

    // As in a stream, no change is judged against a past that holds it.
    private List<Segmenter.Found> find(Model model, Past past, List<Integer> leftOut) {
        double[][] means = past.means();
        double[][] white = model.noise().whiten(means, 0, means.length);
        IntFunction<Model> withoutOwn = change -> model.withWanders(
                past.without(Stream.concat(leftOut.stream(), Stream.of(change)).toList()), white);
        return Segmenter.find(
                model, withoutOwn, whitened(model), describer.threshold().score());
    }

    private double[][] whitened(Model model) {
        return model.noise().whiten(model.adjust(curves.rows(), curves.times()), 0, curves.size());
    }

    private List<Integer> strongest(Stream<Segmenter.Found> found) {
        return found.sorted(
                        Comparator.comparingDouble(change -> -change.contrast().score()))
                .limit(Past.mostLeftOut(curves.size() / Past.BLOCK))
                .map(Segmenter.Found::change)
                .toList();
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
                        from + change.contrast().from(),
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
