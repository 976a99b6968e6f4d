package io.curvepulse.connectors.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.curvepulse.core.model.Alert;
import io.curvepulse.core.model.Analysis;
import io.curvepulse.core.model.Evidence;
import io.curvepulse.core.model.Origin;
import io.curvepulse.core.model.Rejection;
import io.curvepulse.core.model.Statistics;
import io.curvepulse.core.model.Stretch;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutputRecordsTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final long MARCH_1 = Instant.parse("2024-02-29T23:00:00Z").toEpochMilli();
    private static final long DAY = 86_400_000;
    private static final Evidence EVIDENCE = new Evidence(
            "06:00-12:00 down 50%",
            MARCH_1 - DAY,
            MARCH_1 + DAY,
            1e-9,
            4.5,
            2,
            Double.NaN,
            new Stretch(0.25, 0.5, "06:00-12:00", -4, -50),
            new Evidence.Curves(new double[] {0, 0.25}, new double[] {1, 8}, new double[] {Double.NaN, 4}));
    private static final String CHANGE_FIELDS = """
            "summary":"06:00-12:00 down 50%","earliestTime":"2024-02-29T00:00:00+01:00",\
            "latestTime":"2024-03-02T00:00:00+01:00","pValue":1.0E-9,"distance":4.5,"size":2.0,"pulse":null,\
            "movedMost":{"from":0.25,"to":0.5,"label":"06:00-12:00","change":-4.0,"percent":-50.0},\
            "means":{"grid":[0.0,0.25],"before":[1.0,8.0],"after":[null,4.0]}""";

    private final RecordWriter writer = new RecordWriter(BERLIN);

    private static Alert alert(String series, Alert.Status status) {
        return new Alert("a1", series, status, MARCH_1, MARCH_1 + 5 * DAY, EVIDENCE);
    }

    @Test
    void statisticsWriteWhatIsNotFiniteAsNull() {
        var statistics = new Statistics(
                "m", MARCH_1, 3, Statistics.State.WARMING, Double.NaN, 0.5, 0, Double.POSITIVE_INFINITY, 1.25);

        assertThat(writer.toJson(statistics)).asString(UTF_8).isEqualTo("""
                {"series":"m","time":"2024-03-01T00:00:00+01:00","n":3,"state":"warming","statistic":null,\
                "pValue":0.5,"dimension":0,"score":null,"threshold":1.25}""");
    }

    @Test
    void anAlertAndAnAnalysisShareTheFieldsOfAChange() {
        var changes = List.of(new Analysis.Change(MARCH_1, EVIDENCE));
        var analysis = new Analysis("m", 300, 7.5, 0.25, 1, changes, new double[300], new double[300], 0.5);

        assertThat(writer.toJson(alert("m", Alert.Status.SUSPECTED)))
                .asString(UTF_8)
                .isEqualTo("""
                {"id":"a1","series":"m","status":"suspected","changeTime":"2024-03-01T00:00:00+01:00",\
                "detectedTime":"2024-03-06T00:00:00+01:00",""" + CHANGE_FIELDS + "}");
        assertThat(writer.toJson(analysis)).asString(UTF_8).isEqualTo("""
                {"series":"m","n":300,"statistic":7.5,"pValue":0.25,"dimension":1,\
                "changes":[{"changeTime":"2024-03-01T00:00:00+01:00",""" + CHANGE_FIELDS + "}]}");
    }

    @Test
    void aRejectionNamesItsOriginAndDropsATimeThatCannotBeWritten() throws Exception {
        var early = new Rejection(
                Rejection.Reason.TOO_EARLY, "why", "m", Long.MAX_VALUE, new Origin.Message("in", 2, 7), "{}");
        var malformed = new Rejection(Rejection.Reason.MALFORMED, "why", null, null, new Origin.Line("a.csv", 9), "x");

        assertThat(writer.toJson(early)).asString(UTF_8).isEqualTo("""
                {"reason":"too-early","message":"why","series":"m","time":null,\
                "topic":"in","partition":2,"offset":7,"input":"{}"}""");
        assertThat(RecordReader.rejection(writer.toJson(early)).origin()).isEqualTo(early.origin());
        assertThat(writer.toJson(malformed)).asString(UTF_8).contains("\"file\":\"a.csv\",\"line\":9");
        assertThat(RecordReader.rejection(writer.toJson(malformed))).isEqualTo(malformed);
    }

    @ParameterizedTest
    @CsvSource({
        "2024-03-01T00:00:00Z, UTC, 2024-03-01T00:00:00Z",
        "2024-03-01T00:00:00.250Z, Asia/Kolkata, 2024-03-01T05:30:00.25+05:30",
        "2024-10-27T01:00:00Z, Europe/Berlin, 2024-10-27T02:00:00+01:00",
        "1855-12-31T14:20:08Z, Australia/Melbourne, 1856-01-01T00:00:08+09:40",
        "1870-01-01T04:56:02Z, America/New_York, 1870-01-01T00:00:02-04:56"
    })
    void timesAreRfc3339AndKeepTheirLocalDate(Instant time, ZoneId zone, String expected) {
        assertThat(Rfc3339.format(time.toEpochMilli(), zone)).isEqualTo(expected);
    }

    @Property(seed = "1", tries = 300)
    void statisticsComeBackAsTheyWere(
            @ForAll String series,
            @ForAll @LongRange(min = -6_000_000_000_000L, max = 6_000_000_000_000L) long time,
            @ForAll double value)
            throws Exception {
        var statistics = new Statistics(series, time, 200, Statistics.State.MONITORING, value, 0.1, 2, value / 3, 4);

        byte[] json = writer.toJson(statistics);

        assertThat(json).doesNotContain((byte) '\n');
        assertThat(RecordReader.statistics(json)).isEqualTo(statistics);
    }

    @Test
    void timesThatShareASlotOfTheCacheStayApart() throws Exception {
        for (long time = 0; time < 20_000 * DAY; time += DAY) {
            var statistics = new Statistics("m", time, 1, Statistics.State.WARMING, 0, 0, 0, 0, 0);
            assertThat(RecordReader.statistics(writer.toJson(statistics)).time())
                    .isEqualTo(time);
        }
    }

    @Test
    void fieldsOfALaterReleaseAreIgnored() throws Exception {
        Alert alert = alert("m", Alert.Status.CONFIRMED);
        String json = new String(writer.toJson(alert), UTF_8).replace("{", "{\"later\":[{}],");

        assertThat(RecordReader.alert(json.getBytes(UTF_8)))
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .isEqualTo(alert);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "null", "[]", "{", "{}", "{} {}", "{\"id\":\"a\",\"series\":\"m\",\"status\":\"new\"}"})
    void anythingElseIsUnreadable(String text) {
        assertThatThrownBy(() -> RecordReader.alert(text.getBytes(UTF_8)))
                .isInstanceOf(UnreadableRecordException.class);
    }

    @Test
    void eachStepOfAChangeIsItsOwnCloudEvent() {
        assertThat(CloudEvents.headers(alert("Zähler\n7 😀", Alert.Status.CONFIRMED), BERLIN))
                .containsExactly(
                        entry("ce_specversion", "1.0"),
                        entry("ce_id", "a1.confirmed"),
                        entry("ce_source", "/curvepulse"),
                        entry("ce_type", "io.curvepulse.alert.confirmed"),
                        entry("ce_subject", "Zähler\uFFFD7 😀"),
                        entry("ce_time", "2024-03-06T00:00:00+01:00"),
                        entry("content-type", "application/json"));
        assertThat(CloudEvents.headers(alert("m", Alert.Status.SUSPECTED), BERLIN))
                .containsEntry("ce_id", "a1.suspected");
    }
}
