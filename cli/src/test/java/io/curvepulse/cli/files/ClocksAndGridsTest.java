package io.curvepulse.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where in its period each value ends up. */
class ClocksAndGridsTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final String SPRING = "2023-03-26 [" + join(24, hour -> hour == 2 ? "null" : "" + hour) + "]";
    // The hour from 02:00 has the values 2 and 3, and the curve their mean.
    private static final String AUTUMN = "2023-10-29 [" + join(24, hour -> hour == 2 ? "2.5" : "" + hour) + "]";

    @TempDir
    Path folder;

    private static String join(int count, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(","));
    }

    /** The two days of a clock change, shuffled, each hour with its number as its value. */
    private static String changeDays(String template, Function<ZonedDateTime, Object> stamp) {
        List<String> rows = new ArrayList<>();
        for (LocalDate day : List.of(LocalDate.of(2023, 3, 26), LocalDate.of(2023, 10, 29))) {
            for (ZonedDateTime time = day.atStartOfDay(BERLIN);
                    time.toLocalDate().equals(day);
                    time = time.plusHours(1)) {
                int value = time.getHour() + (time.equals(time.withEarlierOffsetAtOverlap()) ? 0 : 1);
                rows.add(template.formatted(stamp.apply(time), value));
            }
        }
        Collections.shuffle(rows, new Random(2));
        return String.join("\n", rows);
    }

    private void assertByLocalClock(String text, String... options) {
        List<String> words = new ArrayList<>(List.of(options));
        words.addAll(List.of("--zone", "Europe/Berlin"));
        Run run = Run.convert(folder, text, words.toArray(String[]::new));
        assertThat(run.curves()).as(run.err()).containsExactly("kw " + SPRING, "kw " + AUTUMN);
        assertThat(run.err()).contains("; 0 rejected in all");
    }

    @Test
    void localTimesKeepBothReadingsOfTheRepeatedHour() {
        assertByLocalClock("time,kw\n" + changeDays("%s,%d", ZonedDateTime::toLocalDateTime));
        assertByLocalClock(
                changeDays("{\"series\":\"kw\",\"time\":\"%s\",\"value\":%d}", ZonedDateTime::toLocalDateTime));
    }

    @Test
    void instantsAreMovedToTheLocalClock() {
        assertByLocalClock("time,kw\n" + changeDays("%s,%d", ZonedDateTime::toOffsetDateTime));
        Function<ZonedDateTime, Object> inUtc =
                time -> time.toInstant().toString().replace("Z", "");
        assertByLocalClock("time_utc,kw\n" + changeDays("%s,%d", inUtc));
        assertByLocalClock("All times are GMT\ntime,kw\n" + changeDays("%s,%d", inUtc));
        assertByLocalClock("time,kw\n" + changeDays("%s,%d", inUtc), "--file-zone", "UTC");
    }

    @Test
    void anHourMayEndByTheClockBeforeOrAfterTheChange() {
        assertByLocalClock(
                "time,kw\n" + changeDays("%s,%d", time -> time.toLocalDateTime().plusHours(1)), "--stamps", "end");
        assertByLocalClock(
                "time,kw\n" + changeDays("%s,%d", time -> time.plusHours(1).toLocalDateTime()), "--stamps", "end");
    }

    @Test
    void hoursMayBeNumberedUpTo25() {
        Function<ZonedDateTime, Object> numbered = time -> time.toLocalDate() + ","
                + (1
                        + (time.toEpochSecond()
                                        - time.toLocalDate()
                                                .atStartOfDay(BERLIN)
                                                .toEpochSecond())
                                / 3600);
        assertByLocalClock("date,hour,kw\n" + changeDays("%s,%d", numbered));
        String wide = "series,date," + join(25, j -> "H" + (j + 1))
                + "\nkw,2023-03-26," + join(23, j -> "" + (j < 2 ? j : j + 1)) + ",,"
                + "\nkw,2023-10-29," + join(25, j -> "" + (j < 4 ? j : j - 1))
                + rowsOfOrdinaryDays();
        assertThat(Run.convert(folder, wide, "--zone", "Europe/Berlin").curves())
                .startsWith("kw " + SPRING)
                .endsWith("kw " + AUTUMN);
    }

    private static String rowsOfOrdinaryDays() {
        return ("\nkw,2023-06-01," + join(24, j -> "1") + ",") + ("\nkw,2023-06-02," + join(24, j -> "1") + ",");
    }

    @Test
    void aValueAtATimeThatDoesNotExistIsRejectedAndABlankIsNot() {
        String text = "time,kw\n" + changeDays("%s,%d", ZonedDateTime::toLocalDateTime) + "\n2023-03-26T02:00,";
        assertByLocalClock(text);
        Run run = Run.convert(folder, text + "-5", "--zone", "Europe/Berlin");
        assertThat(run.curves()).startsWith("kw " + SPRING);
        assertThat(run.err()).contains("Rejected as malformed: 1", "--file-zone");
    }

    @Test
    void eachEndIsMovedByItsOwnStepAcrossHolesAndAChangeOfMeter() {
        StringBuilder text = new StringBuilder("time,kw\n");
        LocalDateTime start = LocalDateTime.of(2024, 3, 1, 0, 0);
        IntStream.range(0, 24)
                .filter(j -> j != 5 && j != 7)
                .forEach(j -> text.append(start.plusHours(j + 1) + "," + j + "\n"));
        IntStream.range(0, 48).forEach(j -> text.append(start.plusDays(1).plusMinutes(30L * (j + 1)) + "," + j + "\n"));
        assertThat(Run.convert(folder, text.toString(), "--stamps", "end").curves())
                .containsExactly(
                        "kw 2024-03-01 [" + join(24, j -> j == 5 || j == 7 ? "null" : "" + j) + "]",
                        "kw 2024-03-02 [" + join(48, j -> "" + j) + "]");
    }

    @Test
    void tradingHoursAreCompleteCurves() {
        StringBuilder text = new StringBuilder("time,price\n");
        for (int day = 4; day <= 8; day++) {
            for (int j = 0; j < 13; j++) {
                text.append(LocalDateTime.of(2024, 3, day, 9, 30).plusMinutes(30L * j))
                        .append(",100\n");
            }
        }
        Run run = Run.convert(folder, text.toString(), "--zone", "America/New_York");
        assertThat(run.records()).hasSize(5);
        assertThat(run.err()).contains("; 0 rejected in all");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "06:00,09:00,18:00     | [1,2,3] | [0.25,0.375,0.75]",
                "18:00,09:00,06:00     | [3,2,1] | [0.25,0.375,0.75]",
                "12:00,18:00,24:00     | [1,2,3] | [0.25,0.5,0.75]",
                "M3,M6,M15             | [1,2,3] | [0,0.16666666666666666,0.6666666666666666]",
                "3 Mo,6 Mo,1.25 Yr     | [1,2,3] | [0,0.16666666666666666,0.6666666666666666]",
                "x1,x3,x2              | [1,3,2] | null"
            })
    void headersGiveTheGrid(String headers, String values, String grid) {
        JsonNode curve = Run.convert(folder, "date," + headers + "\n2024-03-01,1,2,3\n")
                .records()
                .get(0);
        assertThat(curve.get("values")).hasToString(values);
        assertThat(String.valueOf(curve.get("grid"))).isEqualTo(grid);
    }

    @Test
    void headersThatRunPastMidnightEndOnTheNextDay() {
        String rows = "\n2024-03-01,1,2,3,4\n2024-03-02,5,6,7,8\n";
        assertThat(Run.convert(folder, "date,12:00,18:00,00:00,06:00" + rows).curves())
                .contains("load 2024-03-02 [3,4,5,6]");
        // A last column of 00:00 is 24:00 by another name.
        assertThat(Run.convert(folder, "date,06:00,12:00,18:00,00:00" + rows).curves())
                .containsExactly("load 2024-03-01 [1,2,3,4]", "load 2024-03-02 [5,6,7,8]");
    }

    @Test
    void rowsOfDaysMakeWeeks() {
        String text = "date,00:00,12:00\n"
                + IntStream.rangeClosed(1, 7)
                        .mapToObj(day -> "2024-01-0" + day + "," + day + ",0\n")
                        .collect(Collectors.joining());
        assertThat(Run.convert(folder, text, "--period", "week").curves())
                .containsExactly("load 2024-01-01 [" + join(7, j -> (j + 1) + ",0") + "]");
    }

    @Test
    void rowsOfMonthsMakeYearsOfTheRightLength() {
        StringBuilder text = new StringBuilder("year,month," + join(31, j -> "d" + (j + 1)));
        for (int month = 0; month < 24; month++) {
            text.append("\n" + (2023 + month / 12) + "," + (month % 12 + 1) + "," + join(31, j -> "" + (j + 1)));
        }
        List<JsonNode> years =
                Run.convert(folder, text.toString(), "--period", "year").records();
        assertThat(years).extracting(year -> year.get("values").size()).containsExactly(365, 366);
        assertThat(years).extracting(year -> year.get("values").get(59).asInt()).containsExactly(1, 29);
    }

    @Test
    void aRunningTotalIsPointedOutAndItsIncreaseKeepsItsHour() {
        String text = "time,kwh\n"
                + IntStream.range(0, 480)
                        .mapToObj(hour ->
                                (1_709_251_200 + 3600 * hour) + "," + (hour < 3 ? 900 + hour * hour : 2 * hour) + "\n")
                        .collect(Collectors.joining());
        Run run = Run.convert(folder, text, "--transform", "increase");
        assertThat(run.curves().get(0)).startsWith("kwh 2024-03-01 [1,3,null,2,2,");
        assertThat(run.records().get(0).get("grid").get(6).asDouble()).isEqualTo(0.25);
        assertThat(Run.convert(folder, text).err()).contains("--transform increase");
        assertThat(Run.convert(folder, text.replaceAll("(?m),\\d*(\\d)$", ",$1"))
                        .err())
                .doesNotContain("--transform");
    }

    @Test
    void theTransformIsAppliedToWhatIsPrinted() {
        JsonNode curve = Run.convert(folder, "date,m1,m2,m3\n2024-03-01,100,50,50\n", "--transform", "abs-log-return")
                .records()
                .get(0);
        assertThat(curve.get("values")).extracting(JsonNode::asDouble).containsExactly(Math.log(2), 0.0);
    }
}
