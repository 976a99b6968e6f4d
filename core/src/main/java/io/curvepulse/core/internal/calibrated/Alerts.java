package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.ads.Ring;
import io.curvepulse.core.internal.monitor.AlertId;
import io.curvepulse.core.internal.state.StateReader;
import io.curvepulse.core.internal.state.StateWriter;
import io.curvepulse.core.model.Alert;
import io.curvepulse.core.model.Evidence;
import io.curvepulse.core.model.Method;
import org.jspecify.annotations.Nullable;

/** The alert decision: raises a suspicion, follows it, and confirms or retracts it, once for each change. */
final class Alerts {
    /** How far before its first guess a change may be dated. */
    static final int DATING_REACH = 21;

    // A suspicion has already paid for the search over dates and scales.
    private static final double CONFIRMING_DISCOUNT = 0.3;

    /** A change that was announced and awaits its outcome; {@code change} is its first date, as a curve's number. */
    private record Suspicion(String id, long change) {}

    private final History history;
    private final Describer describer;
    private @Nullable Suspicion open;
    // What was retracted, up to this curve, is not suspected again, though it may still be confirmed.
    private long quietUntil;

    Alerts(History history, Describer describer) {
        this.history = history;
        this.describer = describer;
    }

    boolean hasOpenAlert() {
        return open != null;
    }

    /** The alert, if any, that the newest curve causes. */
    @Nullable
    Alert decide(String series, Judge judge, Contrast strongest) {
        if (open != null) {
            return follow(series, judge, open);
        }
        return strongest.score() > describer.threshold().score() ? raise(series, judge, strongest) : null;
    }

    private @Nullable Alert raise(String series, Judge judge, Contrast strongest) {
        Ring recent = history.recent();
        if (judge.model().weekly().isBlindBetween(time(strongest.from()), time(strongest.to() - 1))) {
            return null;
        }
        Contrast dated = dated(judge, strongest.change());
        String id = AlertId.of(Method.CALIBRATED, series, time(dated.change()), time(recent.size() - 1));
        Alert confirmed =
                confirm(id, series, judge, dated, describer.threshold().score());
        long change = recent.start() + dated.change();
        if (confirmed != null
                || change < quietUntil
                || dated.gauge().after() >= Scales.LASTING
                || !judge.isUnderWay(dated)) {
            return confirmed;
        }
        Contrast reported = dated.withScore(Math.max(dated.score(), strongest.score()));
        Alert alert = alert(id, series, Alert.Status.SUSPECTED, judge, reported, Double.NaN);
        if (!describer.isLargeEnough(alert.evidence())) {
            return null;
        }
        open = new Suspicion(id, change);
        return alert;
    }

    private @Nullable Alert follow(String series, Judge judge, Suspicion suspicion) {
        Ring recent = history.recent();
        int first = (int) (suspicion.change - recent.start());
        Contrast dated = dated(judge, first);
        Alert confirmed = confirm(
                suspicion.id, series, judge, dated, describer.threshold().score() - CONFIRMING_DISCOUNT);
        if (confirmed != null) {
            return confirmed;
        }
        Contrast announced = judge.contrast(history.regimeIndex(), Math.min(first, dated.change()), recent.size());
        boolean returned = judge.hasReturned(announced);
        if (!returned && recent.size() - first < Scales.PATIENCE) {
            return null;
        }
        Alert retracted = alert(suspicion.id, series, Alert.Status.RETRACTED, judge, announced, Double.NaN);
        open = null;
        quietUntil = returned ? recent.end() : suspicion.change + DATING_REACH;
        if (returned) {
            history.endExcursion(announced.change());
        }
        return retracted;
    }

    private Contrast dated(Judge judge, int near) {
        int end = history.recent().size();
        int from = Math.max(history.regimeIndex(), near - Scales.BASELINE);
        int earliest = Math.max(from + Scales.SHORTEST_BASELINE, near - DATING_REACH);
        int change =
                Dating.of(judge, from, earliest, end - Scales.FEWEST_AFTER, end).best();
        return judge.contrast(history.regimeIndex(), change, end);
    }

    private @Nullable Alert confirm(String id, String series, Judge judge, Contrast contrast, double least) {
        if (contrast.gauge().after() < Scales.LASTING || contrast.score() <= least) {
            return null;
        }
        double dip = judge.confirmingDip(contrast);
        if (Double.isNaN(dip)) {
            return null;
        }
        Alert alert = alert(id, series, Alert.Status.CONFIRMED, judge, contrast, dip);
        if (!describer.isLargeEnough(alert.evidence())) {
            return null;
        }
        open = null;
        history.startRegime(contrast.change(), describer.threshold().isClear(contrast));
        return alert;
    }

    private Alert alert(String id, String series, Alert.Status status, Judge judge, Contrast contrast, double dip) {
        Ring recent = history.recent();
        Evidence evidence = describer.describe(judge, contrast, dip, recent.rows(), recent.times());
        return new Alert(id, series, status, time(contrast.change()), time(recent.size() - 1), evidence);
    }

    private long time(int index) {
        return history.recent().time(history.recent().start() + index);
    }

    void write(StateWriter out) {
        out.putLong(quietUntil);
        out.putBoolean(open != null);
        if (open != null) {
            out.putText(open.id);
            out.putLong(open.change);
        }
    }

    void restore(StateReader in) {
        quietUntil = in.getLong();
        open = in.getBoolean() ? new Suspicion(in.getText(), in.getLong()) : null;
    }
}
