package io.curvepulse.core.internal.assembly;

import static io.curvepulse.core.internal.assembly.Feed.DAY;
import static io.curvepulse.core.internal.assembly.Feed.HOUR;
import static io.curvepulse.core.internal.assembly.Feed.START;
import static io.curvepulse.core.model.Rejection.Reason.INCOMPLETE;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.Period;
import io.curvepulse.core.model.Reading;
import io.curvepulse.core.model.Timeline;
import io.curvepulse.core.model.Transform;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WindowingTest {
    @Test
    void gapsAreBlanksOnTheSeriesStep() {
        Curve curve = new Feed()
                .hours(0, 0, 24)
                .hours(1, 1, 5)
                .hours(1, 6, 24)
                .finish()
                .curves
                .get(1);
        assertThat(curve.grid()).isNull();
        assertThat(curve.values()).hasSize(24).startsWith(NaN, 1, 2, 3, 4, NaN, 6);
    }

    @Test
    void readingsOffTheHourKeepTheirPlace() {
        Feed feed = new Feed();
        for (long time : new long[] {3 * HOUR, 9 * HOUR, 15 * HOUR, 21 * HOUR}) {
            feed.send(new Reading("s", START + time, 1));
        }
        assertThat(feed.finish().curves.get(0).grid()).containsExactly(0.125, 0.375, 0.625, 0.875);
    }

    @Test
    void irregularReadingsMakeCurvesWithAGrid() {
        Feed feed = new Feed();
        Random random = new Random(1);
        for (long time = 0; time < 60 * DAY; time += 1 + (long) (-Math.log(random.nextDouble()) * HOUR / 4)) {
            feed.send(new Reading("s", START + time, 1));
        }
        assertThat(feed.finish().curves)
                .hasSize(60)
                .allSatisfy(curve -> assertThat(curve.grid()).isSorted());
    }

    @Test
    void clockChangesKeepEachReadingAtItsLocalTime() {
        ZoneId berlin = ZoneId.of("Europe/Berlin");
        Feed feed = new Feed(AssemblySettings.defaults(new Timeline(Period.DAY, berlin)));
        long first = LocalDate.of(2024, 3, 30).atStartOfDay(berlin).toInstant().toEpochMilli();
        long repeated = Instant.parse("2024-10-27T01:00:00Z").toEpochMilli();
        for (long time = first; time < repeated + 22 * HOUR; time += HOUR) {
            feed.send(new Reading(
                    "s", time, Instant.ofEpochMilli(time).atZone(berlin).getHour() + (time == repeated ? 1 : 0)));
        }
        assertThat(feed.reasons).isEmpty();
        assertThat(feed.curves.get(1).values())
                .hasSize(24)
                .startsWith(0, 1, NaN, 3)
                .endsWith(23);
        assertThat(feed.curves.get(feed.curves.size() - 1).values())
                .hasSize(24)
                .startsWith(0, 1, 2.5, 3)
                .endsWith(23);
    }

    @Test
    void partialFirstAndLastYearsAreIncompleteAndLeapYearsAreNot() {
        Feed feed = new Feed(AssemblySettings.defaults(new Timeline(Period.YEAR, ZoneOffset.UTC)));
        LocalDate opened = LocalDate.of(2018, 5, 1);
        LocalDate.of(2018, 1, 1)
                .datesUntil(LocalDate.of(2021, 7, 1))
                .forEach(day -> feed.send(new Reading("s", day.toEpochDay() * DAY, day.isBefore(opened) ? NaN : 1)));
        assertThat(feed.finish().curves)
                .extracting(curve -> curve.values().length)
                .containsExactly(365, 366);
        assertThat(feed.reasons).containsExactly(INCOMPLETE, INCOMPLETE);
    }

    @Test
    void aLateStartIsIncomplete() {
        Feed feed = new Feed().hours(0, 18, 24).hours(1, 0, 24).finish();
        assertThat(feed.daysOut()).containsExactly(1);
        assertThat(feed.reasons).containsExactly(INCOMPLETE);
    }

    @Test
    void tradingHoursAreCompleteDaysEvenAcrossSilentNights() {
        Feed feed = new Feed();
        for (int day : new int[] {0, 3, 4, 5}) {
            feed.hours(day, 9, day == 4 ? 12 : 17).assembler.closeSilent(feed);
        }
        assertThat(feed.daysOut()).containsExactly(0, 3, 5);
        assertThat(feed.reasons).containsExactly(INCOMPLETE);
    }

    @Test
    void daylightThatVariesWithTheSeasonIsComplete() {
        Feed feed = new Feed();
        for (int day = 0; day < 730; day++) {
            int half = (int) Math.round(6 - 2.4 * Math.cos(2 * Math.PI * day / 365));
            feed.hours(day, 12 - half, 12 + half);
        }
        assertThat(feed.finish().curves).hasSize(730);
    }

    @Test
    void columnsThatAreAlwaysBlankAndFewerPointsAreComplete() {
        Feed feed = new Feed();
        for (int day = 0; day < 5; day++) {
            feed.send(new Curve("s", START + day * DAY, new double[] {NaN, NaN, NaN, 1, 2, 3, 4, 5}));
        }
        feed.send(new Curve("s", START + 5 * DAY, new double[] {1, 2}));
        feed.send(new Curve("s", START + 6 * DAY, new double[] {NaN, NaN, NaN, 1, 2, NaN, NaN, NaN}));
        feed.send(new Curve("s", START + 7 * DAY, new double[] {NaN, NaN}));
        assertThat(feed.daysOut()).containsExactly(0, 1, 2, 3, 4, 5);
        assertThat(feed.reasons).containsExactly(INCOMPLETE, INCOMPLETE);
    }

    @Test
    void aLastingLossOfValuesBecomesTheUsual() {
        Feed feed = new Feed();
        for (int day = 0; day < 60; day++) {
            feed.hours(day, 0, day < 30 ? 24 : 12);
        }
        assertThat(feed.finish().reasons).hasSize(11).containsOnly(INCOMPLETE);
        assertThat(feed.daysOut()).endsWith(58, 59);
    }

    @Test
    void exactlyTheCoverageIsEnough() {
        Feed feed = new Feed().hours(0, 0, 24).hours(1, 0, 18).hours(2, 0, 17).finish();
        assertThat(feed.daysOut()).containsExactly(0, 1);
    }

    @Test
    void theTransformIsAppliedAndAnUndefinedOneRejected() {
        Feed feed = new Feed(new AssemblySettings(Timeline.UTC_DAYS, Transform.LOG, 0.75, Duration.ZERO));
        feed.send(new Curve("s", START + HOUR, new double[] {0, 3}))
                .send(new Curve("s", START + DAY, new double[] {-2, -3}));
        assertThat(feed.curves).containsExactly(new Curve("s", START, new double[] {0, Math.log1p(3)}));
        assertThat(feed.reasons).containsExactly(INCOMPLETE);
    }
}
