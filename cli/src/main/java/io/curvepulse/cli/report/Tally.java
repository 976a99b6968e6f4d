package io.curvepulse.cli.report;

import io.curvepulse.core.model.Alert;
import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.Rejection;
import io.curvepulse.core.model.Statistics;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The little that the overview needs of a series, whatever order its records come in. */
final class Tally {
    private final Map<String, Headline> changes = new HashMap<>();
    private final Map<Rejection.Reason, Long> rejections = new EnumMap<>(Rejection.Reason.class);
    private long curves;
    private long statistics;
    private long rejected;
    private long first = Long.MAX_VALUE;
    private long last = Long.MIN_VALUE;
    private long lastStatistics = Long.MIN_VALUE;
    private boolean warming;

    /** A change as it stands now, without the bulky evidence. */
    record Headline(Alert.Status status, long time, double distance, String summary) {}

    void count(Curve curve) {
        curves++;
        span(curve.time());
    }

    void count(Statistics record) {
        statistics++;
        span(record.time());
        if (record.time() >= lastStatistics) {
            lastStatistics = record.time();
            warming = record.state() == Statistics.State.WARMING;
        }
    }

    void count(Alert alert) {
        // Where retention has left only the alerts, they are all that dates the series.
        span(alert.changeTime());
        span(alert.detectedTime());
        Headline headline = new Headline(
                alert.status(),
                alert.changeTime(),
                alert.evidence().distance(),
                alert.evidence().summary());
        changes.merge(alert.id(), headline, (known, next) -> next.status() == Alert.Status.SUSPECTED ? known : next);
    }

    void count(Rejection rejection) {
        rejected++;
        rejections.merge(rejection.reason(), 1L, Long::sum);
    }

    private void span(long time) {
        first = Math.min(first, time);
        last = Math.max(last, time);
    }

    long curves() {
        return Math.max(curves, statistics);
    }

    boolean hasCurves() {
        return curves > 0;
    }

    boolean hasStatistics() {
        return statistics > 0;
    }

    /** Whether {@link #first()} and {@link #last()} exist. */
    boolean isDated() {
        return first <= last;
    }

    long first() {
        return first;
    }

    long last() {
        return last;
    }

    boolean isWarming() {
        return warming;
    }

    long rejected() {
        return rejected;
    }

    Map<Rejection.Reason, Long> rejections() {
        return rejections;
    }

    List<Headline> changes() {
        return changes.values().stream()
                .sorted(Comparator.comparingLong(Headline::time).thenComparing(Headline::status))
                .toList();
    }

    /** The distance of the largest change that was not retracted; below zero without one. */
    double largestChange() {
        return changes.values().stream()
                .filter(change -> change.status() != Alert.Status.RETRACTED)
                // A series without noise has no finite distance, and any change of it is a large one.
                .mapToDouble(change -> Double.isNaN(change.distance()) ? Double.POSITIVE_INFINITY : change.distance())
                .max()
                .orElse(-1);
    }
}
