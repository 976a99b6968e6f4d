package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.ads.Ads;
import io.curvepulse.core.internal.basis.Footprint;
import io.curvepulse.core.internal.evidence.Explainer;
import io.curvepulse.core.internal.monitor.Monitor;
import io.curvepulse.core.internal.state.StateReader;
import io.curvepulse.core.internal.state.StateWriter;
import io.curvepulse.core.model.Alert;
import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.DetectorSettings;
import io.curvepulse.core.model.Statistics;
import io.curvepulse.core.model.Verdict;
import java.util.List;

/** The calibrated method on a stream. */
public final class CalibratedMonitor implements Monitor {
    private final History history;
    private final AdjustedWindow window;
    private final Threshold threshold;
    private final Scanner scanner = new Scanner();
    private final Alerts alerts;

    private CalibratedMonitor(DetectorSettings settings, Footprint footprint, History history, AdjustedWindow window) {
        this.history = history;
        this.window = window;
        threshold = Threshold.of(settings);
        alerts = new Alerts(history, new Describer(new Explainer(settings, footprint), history.features(), threshold));
    }

    public static CalibratedMonitor start(DetectorSettings settings, Footprint footprint, List<Curve> firstCurves) {
        Features features = Features.of(settings, footprint, firstCurves);
        return new CalibratedMonitor(
                settings,
                footprint,
                new History(settings, features),
                new AdjustedWindow(settings.window(), features.size()));
    }

    @Override
    public Verdict accept(Curve curve) {
        Judge before = history.judge();
        window.add(curve.time(), history.add(curve));
        Alert alert = null;
        double score = Double.NaN;
        if (before != null) {
            Contrast strongest = scanner.strongest(before, history.regimeIndex(), threshold);
            score = strongest.score();
            alert = alerts.decide(curve.series(), before, strongest);
        }
        // The model stands still while a suspicion is open, so that it does not learn the change as usual.
        if (!alerts.hasOpenAlert() && history.isDueForFit()) {
            history.fit();
        }
        Judge after = history.judge();
        if (after != null && before == null) {
            window.refill(after, history.recent());
        } else if (after != null && before != null && !after.equals(before)) {
            window.changeModel(before.model(), after.model(), curve.time());
        }
        double statistic = window.statistic();
        Statistics statistics = new Statistics(
                curve.series(),
                curve.time(),
                window.size(),
                before == null ? Statistics.State.WARMING : Statistics.State.MONITORING,
                statistic,
                Ads.pValue(statistic),
                after == null ? 0 : window.dimension(after.model().noise()),
                score,
                threshold.score());
        return new Verdict(statistics, alert == null ? List.of() : List.of(alert));
    }

    @Override
    public boolean isWarming() {
        return history.recent().end() <= History.WARM_UP;
    }

    @Override
    public boolean hasOpenAlert() {
        return alerts.hasOpenAlert();
    }

    @Override
    public void write(StateWriter out) {
        history.write(out);
        window.write(out);
        alerts.write(out);
    }

    public static CalibratedMonitor read(StateReader in, DetectorSettings settings, Footprint footprint) {
        CalibratedMonitor monitor = new CalibratedMonitor(
                settings, footprint, History.read(in, settings, footprint), AdjustedWindow.read(in));
        monitor.alerts.restore(in);
        return monitor;
    }
}
