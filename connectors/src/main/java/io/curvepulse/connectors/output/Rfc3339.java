package io.curvepulse.connectors.output;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;

/** Writes instants as RFC 3339 in one zone: always with seconds, with a fraction only where there is one. */
public final class Rfc3339 {
    // A day inside the years 0000 to 9999 at either end, so that any offset fits.
    private static final long FIRST = Instant.parse("0000-01-02T00:00:00Z").toEpochMilli();
    private static final long LAST = Instant.parse("9999-12-31T00:00:00Z").toEpochMilli();

    private Rfc3339() {}

    public static String format(long time, ZoneId zone) {
        Instant instant = Instant.ofEpochMilli(time);
        // Local mean times have offsets such as +09:39:52, which RFC 3339 cannot hold. Rounding the offset up keeps
        // the instant exact and a midnight on its own date.
        int minutes = -Math.floorDiv(-zone.getRules().getOffset(instant).getTotalSeconds(), 60);
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(instant.atOffset(ZoneOffset.ofTotalSeconds(60 * minutes)));
    }

    /** Whether the year has four digits. */
    static boolean canHold(long time) {
        return time >= FIRST && time <= LAST;
    }
}
