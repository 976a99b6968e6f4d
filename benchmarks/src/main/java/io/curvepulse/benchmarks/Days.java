package io.curvepulse.benchmarks;

import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.DetectorSettings;
import io.curvepulse.core.model.Method;
import io.curvepulse.core.model.Timeline;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;

/** Turns rows into daily curves, from a Monday on. */
final class Days {
    private static final long FIRST = LocalDate.of(2018, 1, 1).toEpochDay();

    private Days() {}

    static long time(long day) {
        return Timeline.UTC_DAYS.startOf(FIRST + day);
    }

    static int day(long time) {
        return (int) (Timeline.UTC_DAYS.indexOf(time) - FIRST);
    }

    static List<Curve> curves(double[][] rows) {
        return IntStream.range(0, rows.length)
                .mapToObj(day -> new Curve("s", time(day), rows[day]))
                .toList();
    }

    static DetectorSettings settings(Method method) {
        return DetectorSettings.builder().method(method).build();
    }
}
