package io.curvepulse.core.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class TimelineTest {
    private static final List<String> ZONES = List.of(
            "UTC", "Europe/Berlin", "America/Sao_Paulo", "Asia/Kathmandu", "Australia/Adelaide", "America/Havana");

    @Property(seed = "1", tries = 3000)
    void everyInstantLiesInItsPeriod(
            @ForAll Period period,
            @ForAll @IntRange(max = 5) int zone,
            @ForAll @LongRange(min = 600_000_000_000L, max = 2_000_000_000_000L) long time) {
        Timeline timeline = new Timeline(period, ZoneId.of(ZONES.get(zone)));
        long index = timeline.indexOf(time);
        assertThat(time).isGreaterThanOrEqualTo(timeline.startOf(index)).isLessThan(timeline.startOf(index + 1));
        assertThat(timeline.indexOf(timeline.startOf(index))).isEqualTo(index);
        assertThat(timeline.positionOf(time)).isGreaterThanOrEqualTo(0).isLessThan(1);
    }

    @Test
    void noonIsHalfwayOnTheDayTheClocksChange() {
        Timeline berlin = new Timeline(Period.DAY, ZoneId.of("Europe/Berlin"));
        assertThat(berlin.positionOf(Instant.parse("2024-03-31T10:00:00Z").toEpochMilli()))
                .isEqualTo(0.5);
    }

    @Test
    void aWeekStartsOnMonday() {
        Timeline weeks = new Timeline(Period.WEEK, ZoneOffset.UTC);
        long sunday = Instant.parse("2024-03-10T23:59:00Z").toEpochMilli();
        assertThat(Instant.ofEpochMilli(weeks.startOf(weeks.indexOf(sunday)))).isEqualTo("2024-03-04T00:00:00Z");
    }
}
