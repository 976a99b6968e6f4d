package io.curvepulse.cli.report;

import io.curvepulse.connectors.output.Codes;
import io.curvepulse.core.model.DetectorSettings;
import io.curvepulse.core.model.Timeline;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the page knows of every series. Here and in {@link Detail} a time is what the zone's clock showed, counted like
 * epoch milliseconds, so that the page reads the same wherever it is opened.
 *
 * @param lookBack whether the changes come from {@code analyze} and not from alerts
 * @param withDetail how many of the first series have a {@link Detail}
 * @param unnamed the rejected input that named no series
 */
record Overview(
        String source,
        String method,
        String period,
        String zone,
        String transform,
        int window,
        boolean lookBack,
        List<String> notes,
        List<Row> series,
        int withDetail,
        Rejected unnamed) {

    record Row(
            String name,
            long curves,
            long rejected,
            @Nullable Long first,
            @Nullable Long last,
            boolean warming,
            boolean monitored,
            List<Mark> changes) {}

    record Mark(String status, long time, double distance, String summary) {}

    static Overview of(
            String source,
            DetectorSettings settings,
            boolean lookBack,
            List<String> notes,
            Selection selection,
            SeriesLog unnamed) {
        Timeline timeline = settings.timeline();
        return new Overview(
                source,
                Codes.of(settings.method()),
                Codes.of(timeline.period()),
                timeline.zone().getId().equals("Z") ? "UTC" : timeline.zone().getId(),
                Codes.of(settings.transform()),
                settings.window(),
                lookBack,
                notes,
                selection.ranked().stream().map(log -> row(log, timeline)).toList(),
                selection.withDetail(),
                Rejected.of(unnamed));
    }

    private static Row row(SeriesLog log, Timeline timeline) {
        Tally tally = log.tally();
        return new Row(
                log.name(),
                tally.curves(),
                tally.rejected(),
                tally.isDated() ? timeline.localMillis(tally.first()) : null,
                tally.isDated() ? timeline.localMillis(tally.last()) : null,
                tally.isWarming(),
                tally.hasStatistics(),
                tally.changes().stream()
                        .map(change -> new Mark(
                                Codes.of(change.status()),
                                timeline.localMillis(change.time()),
                                Rounding.brief(change.distance()),
                                change.summary()))
                        .toList());
    }
}
