package io.curvepulse.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.curvepulse.core.model.Alert;
import io.curvepulse.core.model.Analysis;
import io.curvepulse.core.model.BasisKind;
import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.DetectorSettings;
import io.curvepulse.core.model.Evidence;
import io.curvepulse.core.model.Method;
import io.curvepulse.core.model.Period;
import io.curvepulse.core.model.Statistics;
import io.curvepulse.core.model.Timeline;
import io.curvepulse.core.model.Verdict;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whatever the curves, the answers are defined, keep the contract, and survive being stored. */
class AnySeriesTest {
    private static DetectorSettings anySettings(Random random) {
        return DetectorSettings.builder()
                .method(random.nextInt(4) == 0 ? Method.PAPER : Method.CALIBRATED)
                .basis(List.of(BasisKind.values()).get(random.nextInt(2)))
                .basisSize(1 + random.nextInt(12))
                .window(60 + random.nextInt(80))
                .falseAlertsEvery(random.nextBoolean() ? 20 : 1000)
                .timeline(new Timeline(List.of(Period.values()).get(random.nextInt(4)), ZoneId.of("Europe/Berlin")))
                .build();
    }

    // Regimes of any level, noise, share of blanks and number of points, with gaps between.
    private static List<Curve> anySeries(Random random, Timeline timeline, int count) {
        List<Curve> curves = new ArrayList<>();
        double unit = Math.pow(10, random.nextBoolean() ? 0 : random.nextInt(180) - 100);
        int points = 1 + random.nextInt(30);
        long period = 2000;
        while (curves.size() < count) {
            double level = random.nextInt(3) * Math.pow(10, random.nextInt(8) == 0 ? 9 : 0);
            double noise = random.nextInt(4) == 0 ? 0 : Math.exp(2 * random.nextGaussian());
            double blanks = random.nextInt(3) == 0 ? random.nextDouble() : 0;
            boolean uneven = random.nextInt(8) == 0;
            points = random.nextInt(6) == 0 ? 1 + random.nextInt(30) : points;
            for (int left = 1 + random.nextInt(random.nextBoolean() ? 20 : 200);
                    left > 0 && curves.size() < count;
                    left--) {
                double[] values = new double[points];
                Arrays.setAll(
                        values,
                        j -> j > 0 && random.nextDouble() < blanks
                                ? Double.NaN
                                : unit * (level + noise * random.nextGaussian()));
                period += random.nextInt(30) == 0 ? 1 + random.nextInt(200) : 1;
                curves.add(new Curve(
                        "s",
                        timeline.startOf(period),
                        values,
                        uneven ? random.doubles(points).sorted().toArray() : null));
            }
        }
        return curves;
    }

    private static void assertDefined(Evidence evidence, long changeTime) {
        assertThat(changeTime).isBetween(evidence.earliestTime(), evidence.latestTime());
        assertThat(evidence.pValue()).isBetween(0.0, 1.0);
        assertThat(evidence.distance()).isFinite();
        assertThat(evidence.size()).isFinite();
        assertThat(evidence.summary()).doesNotContain("NaN", "Infinity");
    }

    @Property(seed = "1", tries = 200)
    void aStreamGetsDefinedAnswersAndWellFormedAlerts(@ForAll long seed) {
        Random random = new Random(seed);
        DetectorSettings settings = anySettings(random);
        Detector detector = Detector.start(settings);
        List<Alert> alerts = new ArrayList<>();
        for (Curve curve : anySeries(random, settings.timeline(), 700)) {
            Verdict verdict = detector.accept(curve);
            Statistics statistics = verdict.statistics();
            assertThat(Double.isFinite(statistics.statistic())).isEqualTo(statistics.n() >= 8);
            assertThat(detector.isWarming()).isEqualTo(statistics.state() == Statistics.State.WARMING);
            assertThat(detector.isWarming() || Double.isFinite(statistics.score()))
                    .isTrue();
            for (Alert alert : verdict.alerts()) {
                assertThat(alert.detectedTime()).isEqualTo(curve.time()).isGreaterThan(alert.changeTime());
                assertDefined(alert.evidence(), alert.changeTime());
                alerts.add(alert);
            }
        }
        assertThat(alerts.stream()
                        .collect(Collectors.groupingBy(
                                Alert::id,
                                Collectors.mapping(alert -> alert.status().name(), Collectors.joining(" "))))
                        .values())
                .allMatch(life -> life.matches("SUSPECTED|CONFIRMED|SUSPECTED (CONFIRMED|RETRACTED)"));
        assertThat(alerts.stream()
                        .mapToInt(alert -> alert.status() == Alert.Status.SUSPECTED
                                ? 1
                                : alerts.stream()
                                                        .filter(other ->
                                                                other.id().equals(alert.id()))
                                                        .count()
                                                == 2
                                        ? -1
                                        : 0)
                        .sum())
                .as("suspicions left open")
                .isLessThanOrEqualTo(1);
    }

    @Property(seed = "2", tries = 200)
    void aSeriesOfAnyLengthCanBeAnalysed(@ForAll long seed) {
        Random random = new Random(seed);
        DetectorSettings settings = anySettings(random);
        List<Curve> curves =
                anySeries(random, settings.timeline(), 1 + random.nextInt(random.nextBoolean() ? 50 : 500));
        Analysis analysis = Analyzer.analyze(settings, curves);
        assertThat(Double.isFinite(analysis.statistic())).isEqualTo(analysis.n() >= 8);
        assertThat(analysis.projection()).hasSize(curves.size());
        analysis.changes().forEach(change -> assertDefined(change.evidence(), change.changeTime()));
    }

    @Property(seed = "3", tries = 60)
    void aStoredDetectorGoesOnToTheBit(@ForAll long seed) {
        Random random = new Random(seed);
        DetectorSettings settings = anySettings(random);
        Detector undisturbed = Detector.start(settings);
        Detector restored = Detector.start(settings);
        for (Curve curve : anySeries(random, settings.timeline(), 700)) {
            restored = random.nextInt(5) == 0 ? Detector.fromBytes(settings, restored.toBytes()) : restored;
            Verdict expected = undisturbed.accept(curve);
            Verdict verdict = restored.accept(curve);
            assertThat(verdict.statistics()).isEqualTo(expected.statistics());
            if (!expected.alerts().isEmpty() || !verdict.alerts().isEmpty()) {
                assertThat(verdict.alerts())
                        .usingRecursiveComparison()
                        .withComparatorForType(Double::compare, Double.class)
                        .isEqualTo(expected.alerts());
            }
        }
        assertThat(restored.toBytes()).isEqualTo(undisturbed.toBytes());
    }

    @ParameterizedTest
    @EnumSource
    void aConstantSeriesHasAStatisticOfZeroAndNoAlert(Method method) {
        double[][] constant = new double[300][24];
        Arrays.stream(constant).forEach(row -> Arrays.fill(row, 0.1));
        DetectorSettings settings = DetectorSettings.builder().method(method).build();
        Run run = Run.of(settings, constant);
        assertThat(run.statistics().subList(7, 300))
                .allMatch(record -> record.statistic() == 0 && record.pValue() == 1 && record.dimension() == 0);
        assertThat(run.alerts()).isEmpty();
        assertThat(Run.analyze(settings, constant)).isEmpty();
    }
}
