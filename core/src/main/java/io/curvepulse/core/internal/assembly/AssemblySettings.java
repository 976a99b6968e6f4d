package io.curvepulse.core.internal.assembly;

import io.curvepulse.core.model.Period;
import io.curvepulse.core.model.Timeline;
import io.curvepulse.core.model.Transform;
import io.curvepulse.core.model.UnusableInputException;
import java.io.Serializable;
import java.time.Duration;

/**
 * How input becomes curves.
 *
 * @param coverage the least share of what a series usually has that a period needs
 * @param lateness how long a period waits for input that is out of order, by the series' own clock
 */
public record AssemblySettings(Timeline timeline, Transform transform, double coverage, Duration lateness)
        implements Serializable {
    public static final double DEFAULT_COVERAGE = 0.75;

    public AssemblySettings {
        if (!(coverage >= 0 && coverage <= 1)) {
            throw new UnusableInputException("the coverage must be between 0 and 1 (or 0% and 100%), not " + coverage);
        }
    }

    public static AssemblySettings defaults(Timeline timeline) {
        Duration lateness = Duration.ofMinutes(timeline.period() == Period.HOUR ? 5 : 60);
        return new AssemblySettings(timeline, Transform.NONE, DEFAULT_COVERAGE, lateness);
    }
}
