package io.curvepulse.job.options;

import io.curvepulse.core.model.Period;
import io.curvepulse.core.model.Timeline;
import java.time.ZoneId;
import java.time.ZoneOffset;
import picocli.CommandLine.Option;

/** How time is cut into periods. */
public final class TimelineOptions {
    @Option(names = "--period", paramLabel = "hour|day|week|year", description = "What one curve spans. Default: day.")
    private Period period = Period.DAY;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "The time zone whose clock cuts the periods, such as Europe/Berlin. Default: UTC.")
    private ZoneId zone = ZoneOffset.UTC;

    public Timeline timeline() {
        return new Timeline(period, zone);
    }
}
