package io.curvepulse.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.curvepulse.core.model.Curve;
import io.curvepulse.scenarios.DailyCurves;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Changes that take a series' noise and seasons with them, so that what was learnt before no longer holds. */
class RescaledSeriesTest {
    private static final int DAYS = 1300;
    private static final int CHANGE = 800;

    /** Ten series with strong seasons. */
    private static List<double[][]> seasonal(Consumer<double[][]> edit) {
        Random random = new Random(1);
        return IntStream.range(0, 10)
                .mapToObj(i -> {
                    double[][] curves = DailyCurves.WEEKLY.draw(random, DAYS);
                    for (int day = 0; day < DAYS; day++) {
                        double season = Math.sin(2 * Math.PI * (day / 365.25 + i / 10.0));
                        double[] curve = curves[day];
                        Arrays.setAll(curve, hour -> curve[hour] * (1 + season * (0.1 + 0.01 * hour)));
                    }
                    edit.accept(curves);
                    return curves;
                })
                .toList();
    }

    private static void scale(double[][] curves, int from, int to, double factor) {
        for (double[] curve : Arrays.copyOfRange(curves, from, to)) {
            Arrays.setAll(curve, hour -> factor * curve[hour]);
        }
    }

    private static void scaleNoise(double[][] curves, int from, double factor) {
        for (double[] curve : Arrays.copyOfRange(curves, from, curves.length)) {
            Arrays.setAll(curve, hour -> DailyCurves.usual(hour) + factor * (curve[hour] - DailyCurves.usual(hour)));
        }
    }

    /** In eight of ten, these are the dates from a month before the change on. */
    private static void assertDates(List<List<Integer>> found, int... truth) {
        assertThat(found.stream()
                        .map(dates ->
                                dates.stream().filter(day -> day > CHANGE - 30).toList())
                        .filter(dates -> dates.size() == truth.length
                                && IntStream.range(0, truth.length)
                                        .allMatch(i -> Math.abs(dates.get(i) - truth[i]) <= 3))
                        .count())
                .as("%s", found)
                .isGreaterThanOrEqualTo(8);
    }

    private static List<List<Integer>> confirmed(List<double[][]> series) {
        return series.stream().map(curves -> Run.of(curves).confirmed()).toList();
    }

    private static List<List<Integer>> lookedBack(List<double[][]> series) {
        return series.stream()
                .map(curves -> Run.analyze(Run.CALIBRATED, curves))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.001, 3, 1000})
    void aRescalingIsOneChange(double factor) {
        List<double[][]> series = seasonal(curves -> scale(curves, CHANGE, DAYS, factor));
        assertDates(confirmed(series), CHANGE);
        assertDates(lookedBack(series), CHANGE);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1000})
    void oneThatIsUndoneLeavesTheSeriesWatched(double factor) {
        List<double[][]> series = seasonal(curves -> {
            scale(curves, CHANGE, CHANGE + 90, factor);
            DailyCurves.change(curves, CHANGE + 400, 1, DailyCurves.shift(new Random(2), 30));
        });
        assertDates(confirmed(series), CHANGE, CHANGE + 90, CHANGE + 400);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 10})
    void correlatedNoiseOfAnotherSizeIsNoChange(double factor) {
        Random random = new Random(3);
        List<double[][]> series = IntStream.range(0, 20)
                .mapToObj(
                        i -> (i % 2 == 0 ? DailyCurves.CORRELATED : DailyCurves.STRONGLY_CORRELATED).draw(random, 800))
                .toList();
        series.forEach(curves -> scaleNoise(curves, 250, factor));
        assertThat(confirmed(series)).filteredOn(List::isEmpty).hasSizeGreaterThanOrEqualTo(17);
        assertThat(lookedBack(series)).filteredOn(List::isEmpty).hasSizeGreaterThanOrEqualTo(17);
    }

    @Test
    void aDetectorGoesOnFromItsBytesInEveryEra() {
        double[][] rows =
                seasonal(curves -> scale(curves, CHANGE, CHANGE + 90, 10)).get(0);
        Detector live = Detector.start(Run.CALIBRATED);
        List<Curve> curves = Run.curves(Run.CALIBRATED, rows);
        curves.subList(0, CHANGE).forEach(live::accept);
        for (Curve curve : curves.subList(CHANGE, DAYS)) {
            Detector restored = Detector.fromBytes(Run.CALIBRATED, live.toBytes());
            assertThat(restored.accept(curve).statistics())
                    .isEqualTo(live.accept(curve).statistics());
            assertThat(Arrays.mismatch(restored.toBytes(), live.toBytes())).isEqualTo(-1);
        }
    }
}
