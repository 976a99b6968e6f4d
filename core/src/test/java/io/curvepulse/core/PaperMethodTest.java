package io.curvepulse.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.curvepulse.core.model.Analysis;
import io.curvepulse.core.model.Statistics;
import io.curvepulse.scenarios.DailyCurves;
import io.curvepulse.scenarios.PaperSimulation;
import io.curvepulse.scenarios.Recomputation;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperMethodTest {
    @Property(seed = "1", tries = 30)
    void analysisEqualsTheFormulas(
            @ForAll long seed,
            @ForAll boolean heavyTails,
            @ForAll @IntRange(max = 5) int tenths,
            @ForAll @IntRange(min = 250, max = 300) int n) {
        double[][] curves =
                Arrays.copyOf(new PaperSimulation(2, heavyTails, 20, tenths / 10.0).draw(new Random(seed)), n);
        double[][] coefficients = Recomputation.coefficients(curves, 21);
        Analysis analysis = Analyzer.analyze(Run.PAPER, Run.curves(Run.PAPER, curves));
        assertThat(analysis.statistic()).isCloseTo(Recomputation.statistic(coefficients), withinPercentage(1e-4));
        assertThat(analysis.dimension()).isEqualTo(Recomputation.dimension(coefficients));
        assertThat(Run.analyze(Run.PAPER, curves)).isEqualTo(Recomputation.changes(coefficients));
    }

    @Test
    void severalDirectionsOfChangeAreAllUsed() {
        double[][] curves = new PaperSimulation(3, false, 0, 0).draw(new Random(2));
        double[][] waves = Recomputation.fourier(48, 21);
        DailyCurves.change(
                curves, 130, 4, Arrays.stream(waves).mapToDouble(row -> row[3]).toArray());
        DailyCurves.change(
                curves, 280, 4, Arrays.stream(waves).mapToDouble(row -> row[8]).toArray());
        assertThat(Analyzer.analyze(Run.PAPER, Run.curves(Run.PAPER, curves)).dimension())
                .isEqualTo(2);
        assertThat(Run.analyze(Run.PAPER, curves))
                .hasSize(2)
                .isEqualTo(Recomputation.changes(Recomputation.coefficients(curves, 21)));
    }

    @Test
    void theRollingStatisticIsThatOfTheWindowEndingWithTheCurve() {
        double[][] curves = new PaperSimulation(3, false, 10, 0.1).draw(new Random(3));
        double[][] coefficients = Recomputation.coefficients(curves, 21);
        List<Statistics> statistics = Run.of(Run.PAPER, curves).statistics();
        assertThat(statistics.get(6).statistic()).isNaN();
        for (int end = 61; end <= curves.length; end += 13) {
            double[][] window = Arrays.copyOfRange(coefficients, Math.max(0, end - 200), end);
            assertThat(statistics.get(end - 1).n()).isEqualTo(window.length);
            assertThat(statistics.get(end - 1).statistic()).isCloseTo(Recomputation.statistic(window), within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0.02, 0.09", "0.06, 0.97, 1"})
    void theTestHasThePapersSizeAndPower(double size, double least, double most) {
        Random random = new Random(4);
        PaperSimulation cell = new PaperSimulation(1, false, 10, size);
        long rejected = IntStream.range(0, 300)
                .filter(i -> Analyzer.analyze(Run.PAPER, Run.curves(Run.PAPER, cell.draw(random)))
                                .pValue()
                        < 0.05)
                .count();
        assertThat(rejected / 300.0).isBetween(least, most);
    }

    @Test
    void aChangeIsConfirmedOnceAsItPassesThroughTheWindow() {
        Random random = new Random(5);
        for (int i = 0; i < 5; i++) {
            double[][] curves = new PaperSimulation(5, false, 0, 0).draw(random);
            DailyCurves.change(
                    curves,
                    300,
                    1,
                    Arrays.stream(Recomputation.fourier(48, 21))
                            .mapToDouble(row -> 2 * row[6])
                            .toArray());
            Run run = Run.of(Run.PAPER, curves);
            assertThat(run.alerts()).isEqualTo(run.confirmations());
            assertThat(run.confirmed())
                    .filteredOn(day -> Math.abs(day - 300) <= 24)
                    .singleElement()
                    .satisfies(day -> assertThat(day).isBetween(292, 308));
        }
    }

    @Test
    void directionsWithoutNoiseDoNotMoveTheStatistic() {
        Random random = new Random(6);
        double[][] levels = IntStream.range(0, 200)
                .mapToObj(i -> new double[] {random.nextGaussian() + (i < 100 ? 0 : 1)})
                .toArray(double[][]::new);
        double[][] flat = Arrays.stream(levels)
                .map(level -> IntStream.range(0, 24)
                        .mapToDouble(hour -> level[0] * (1 + hour % 3))
                        .toArray())
                .toArray(double[][]::new);
        assertThat(Analyzer.analyze(Run.PAPER, Run.curves(Run.PAPER, flat)).statistic())
                .isCloseTo(Recomputation.statistic(levels), within(1e-8));
    }
}
