package io.curvepulse.job.options;

import io.curvepulse.core.internal.assembly.AssemblySettings;
import io.curvepulse.core.model.Timeline;
import io.curvepulse.core.model.Transform;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How input becomes curves. */
public final class CurveOptions {
    @Mixin
    private TimelineOptions timeline;

    @Option(
            names = "--transform",
            paramLabel = "NAME",
            description = "Applied to a curve's values first: none, log (of 1 + x), log-return, abs-log-return,"
                    + " or increase (for a meter's running total). Default: none.")
    private Transform transform = Transform.NONE;

    @Option(
            names = "--coverage",
            paramLabel = "SHARE",
            converter = Converters.Share.class,
            description = "A period with less than this share of what its series usually has is rejected."
                    + " Default: 75%%.")
    private double coverage = AssemblySettings.DEFAULT_COVERAGE;

    @Option(
            names = "--lateness",
            paramLabel = "DURATION",
            description = "How long a period waits for input that is out of order, by the series' own clock:"
                    + " 30s, 15m, 6h, 2d. Default: 1h, or 5m for hourly curves.")
    private @Nullable Duration lateness;

    public Timeline timeline() {
        return timeline.timeline();
    }

    public AssemblySettings settings() {
        Duration wait = lateness == null ? AssemblySettings.defaults(timeline()).lateness() : lateness;
        return new AssemblySettings(timeline(), transform, coverage, wait);
    }
}
