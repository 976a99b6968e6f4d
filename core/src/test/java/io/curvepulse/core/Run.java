package io.curvepulse.core;

import io.curvepulse.core.model.Alert;
import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.DetectorSettings;
import io.curvepulse.core.model.Method;
import io.curvepulse.core.model.Statistics;
import io.curvepulse.core.model.Timeline;
import io.curvepulse.core.model.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What a detector said of a series given as rows, with times as numbers of periods from the first. */
record Run(DetectorSettings settings, List<Statistics> statistics, List<Alert> alerts) {
    static final DetectorSettings CALIBRATED = DetectorSettings.builder().build();
    static final DetectorSettings PAPER =
            DetectorSettings.builder().method(Method.PAPER).build();

    // 2018-01-01, a Monday.
    private static final long START = 1_514_764_800_000L;

    /** A row of nothing but blanks is a missing period. */
    static List<Curve> curves(DetectorSettings settings, double[][] rows) {
        Timeline timeline = settings.timeline();
        return IntStream.range(0, rows.length)
                .filter(i -> !Arrays.stream(rows[i]).allMatch(Double::isNaN))
                .mapToObj(i -> new Curve("s", timeline.startOf(timeline.indexOf(START) + i), rows[i]))
                .toList();
    }

    static int number(DetectorSettings settings, long time) {
        return (int) (settings.timeline().indexOf(time) - settings.timeline().indexOf(START));
    }

    static Run of(double[][] rows) {
        return of(CALIBRATED, rows);
    }

    static Run of(DetectorSettings settings, double[][] rows) {
        Detector detector = Detector.start(settings);
        List<Verdict> verdicts =
                curves(settings, rows).stream().map(detector::accept).toList();
        return new Run(
                settings,
                verdicts.stream().map(Verdict::statistics).toList(),
                verdicts.stream().flatMap(verdict -> verdict.alerts().stream()).toList());
    }

    static List<Integer> analyze(DetectorSettings settings, double[][] rows) {
        return Analyzer.analyze(settings, curves(settings, rows)).changes().stream()
                .map(change -> number(settings, change.changeTime()))
                .toList();
    }

    List<Alert> confirmations() {
        return alerts.stream()
                .filter(alert -> alert.status() == Alert.Status.CONFIRMED)
                .toList();
    }

    List<Integer> confirmed() {
        return confirmations().stream()
                .map(alert -> number(settings, alert.changeTime()))
                .toList();
    }

    /** Whether exactly these changes were confirmed, each dated within the slack. */
    boolean confirms(int slack, int... truth) {
        List<Integer> found = confirmed();
        return found.size() == truth.length
                && IntStream.range(0, truth.length).allMatch(i -> Math.abs(found.get(i) - truth[i]) <= slack);
    }

    long raised() {
        return alerts.stream().map(Alert::id).distinct().count();
    }

    /** Changed curves seen up to the first alert. */
    int delay(int change) {
        return alerts.stream()
                .filter(alert -> alert.status() != Alert.Status.RETRACTED)
                .mapToInt(alert -> number(settings, alert.detectedTime()) - change + 1)
                .filter(delay -> delay > 0)
                .min()
                .orElse(Integer.MAX_VALUE);
    }
}
