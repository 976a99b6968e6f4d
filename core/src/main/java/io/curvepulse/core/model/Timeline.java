package io.curvepulse.core.model;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** Cuts time into consecutively numbered periods, by the clock of one zone. */
public record Timeline(Period period, ZoneId zone) implements Serializable {
    public static final Timeline UTC_DAYS = new Timeline(Period.DAY, ZoneOffset.UTC);

    private static final long HOUR = 3_600_000L;
    private static final long DAY = 24 * HOUR;
    private static final long WEEK = 7 * DAY;
    // The epoch was a Thursday.
    private static final long MONDAY_TO_EPOCH = 3 * DAY;

    /** The number of the period that holds this instant. */
    public long indexOf(long time) {
        return switch (period) {
            // Elapsed hours, so that the hour a clock change repeats is two periods.
            case HOUR -> Math.floorDiv(time + Math.floorMod(offsetAt(time), HOUR), HOUR);
            case DAY -> Math.floorDiv(localMillis(time), DAY);
            case WEEK -> Math.floorDiv(localMillis(time) + MONDAY_TO_EPOCH, WEEK);
            case YEAR -> localDate(time).getYear();
        };
    }

    /** The first instant of a numbered period. */
    public long startOf(long index) {
        return switch (period) {
            case HOUR -> index * HOUR - Math.floorMod(offsetAt(index * HOUR), HOUR);
            case DAY -> startOfDay(LocalDate.ofEpochDay(index));
            case WEEK -> startOfDay(LocalDate.ofEpochDay(7 * index - MONDAY_TO_EPOCH / DAY));
            case YEAR -> startOfDay(LocalDate.of(Math.toIntExact(index), 1, 1));
        };
    }

    /** The share of its period that has elapsed at this instant, by the local clock: in [0, 1). */
    public double positionOf(long time) {
        long local = localMillis(time);
        return switch (period) {
            case HOUR -> (double) Math.floorMod(local, HOUR) / HOUR;
            case DAY -> (double) Math.floorMod(local, DAY) / DAY;
            case WEEK -> (double) Math.floorMod(local + MONDAY_TO_EPOCH, WEEK) / WEEK;
            case YEAR -> {
                LocalDate date = localDate(time);
                long elapsed = (date.getDayOfYear() - 1) * DAY + Math.floorMod(local, DAY);
                yield (double) elapsed / (date.lengthOfYear() * DAY);
            }
        };
    }

    /** What the local clock shows at this instant, as milliseconds since 1970-01-01T00:00 on that clock. */
    public long localMillis(long time) {
        return time + offsetAt(time);
    }

    private long offsetAt(long time) {
        ZoneOffset offset =
                zone instanceof ZoneOffset fixed ? fixed : zone.getRules().getOffset(Instant.ofEpochMilli(time));
        return offset.getTotalSeconds() * 1000L;
    }

    private LocalDate localDate(long time) {
        return LocalDate.ofEpochDay(Math.floorDiv(localMillis(time), DAY));
    }

    private long startOfDay(LocalDate date) {
        return date.atStartOfDay(zone).toInstant().toEpochMilli();
    }
}
