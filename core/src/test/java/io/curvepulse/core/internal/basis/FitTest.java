package io.curvepulse.core.internal.basis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.curvepulse.core.internal.linear.Symmetric;
import io.curvepulse.core.internal.linear.Triangle;
import io.curvepulse.core.internal.linear.Vectors;
import io.curvepulse.core.model.BasisKind;
import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.DetectorSettings;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FitTest {
    private static double smooth(double position) {
        return 5 + 2 * Math.sin(2 * Math.PI * position) + Math.cos(6 * Math.PI * position);
    }

    private static Curve sampled(DoubleUnaryOperator shape, double[] grid) {
        return new Curve("s", 0, Arrays.stream(grid).map(shape).toArray(), grid);
    }

    private static double[] even(int points) {
        return IntStream.range(0, points).mapToDouble(j -> (double) j / points).toArray();
    }

    private static CurveFitter fitter(BasisKind basis, Curve typical) {
        return new CurveFitter(DetectorSettings.builder().basis(basis).build(), Footprint.of(List.of(typical)));
    }

    @Property(seed = "1", tries = 40)
    void basesAreOrthonormal(@ForAll BasisKind kind, @ForAll @IntRange(min = 1, max = 30) int size) {
        Basis basis = Basis.of(kind, size);
        Triangle gram = new Triangle(size);
        for (int j = 0; j < 8000; j++) {
            Symmetric.addOuter(gram, 1.0 / 8000, basis.at((j + 0.5) / 8000));
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                assertThat(gram.get(i, j)).isCloseTo(i == j ? 1 : 0, within(1e-3));
            }
        }
    }

    @Property(seed = "2", tries = 100)
    void blanksUnevenGridsAndPointCountsGiveTheSameCoefficients(
            @ForAll long seed, @ForAll @IntRange(min = 90, max = 400) int points) {
        Random random = new Random(seed);
        double[] grid = Arrays.stream(even(points))
                .map(at -> at + random.nextDouble() / points)
                .toArray();
        Curve holed = sampled(at -> random.nextInt(20) == 0 ? Double.NaN : smooth(at), grid);
        Curve whole = sampled(FitTest::smooth, even(48));
        double[] expected = new double[21];
        expected[0] = 5;
        expected[2] = 2 / Math.sqrt(2);
        expected[5] = 1 / Math.sqrt(2);
        assertThat(fitter(BasisKind.FOURIER, whole).fit(whole)).containsExactly(expected, within(1e-9));
        assertThat(fitter(BasisKind.FOURIER, whole).fit(holed)).containsExactly(expected, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource
    void aFitAcrossALongGapStaysAmongTheValues(BasisKind kind) {
        Random random = new Random(3);
        CurveFitter fitter = fitter(kind, sampled(FitTest::smooth, even(365)));
        double[] fitted =
                fitter.fit(sampled(at -> at > 0.5 ? Double.NaN : smooth(at) + 0.3 * random.nextGaussian(), even(365)));
        for (double at : even(100)) {
            assertThat(fitter.valueAt(fitted, at)).isBetween(2.0, 9.0);
        }
    }

    @Test
    void splinesFollowACurveWhoseEndsDiffer() {
        Curve ramp = sampled(at -> 1 + 3 * at * at, even(96));
        CurveFitter fitter = fitter(BasisKind.BSPLINE, ramp);
        double[] fitted = fitter.fit(ramp);
        for (double at : even(96)) {
            assertThat(fitter.valueAt(fitted, at)).isCloseTo(1 + 3 * at * at, within(1e-9));
        }
    }

    @Test
    void theBasisSpansOnlyTheHoursThatASeriesCovers() {
        Curve trading = sampled(at -> at >= 0.375 && at < 0.625 ? smooth(4 * at) : Double.NaN, even(1440));
        CurveFitter fitter = fitter(BasisKind.FOURIER, trading);
        assertThat(fitter.valueAt(fitter.fit(trading), 0.4)).isCloseTo(smooth(1.6), within(1e-9));
    }

    @Property(seed = "4", tries = 200)
    void anyPositionsHaveAFitThatKeepsAConstant(
            @ForAll long seed,
            @ForAll BasisKind kind,
            @ForAll @IntRange(min = 1, max = 101) int size,
            @ForAll @IntRange(min = 1, max = 150) int points) {
        Random random = new Random(seed);
        double power = Math.exp(2 * random.nextGaussian());
        double[] positions =
                random.doubles(points).map(at -> Math.pow(at, power)).sorted().toArray();
        double[] sevens = new double[points];
        Arrays.fill(sevens, 7);
        double[] expected = new double[size];
        expected[0] = 7;
        LeastSquares fit = new LeastSquares(Basis.of(kind, size), positions);
        assertThat(fit.fit(sevens)).containsExactly(expected, within(1e-9));
        double[] noisy = fit.fit(random.doubles(points, -1, 1).toArray());
        assertThat(Vectors.dot(noisy, noisy)).isLessThan(10);
    }

    @Test
    void theProjectorOfARegularGridIsShared() {
        assertThat(RegularGrid.of(Basis.of(BasisKind.BSPLINE, 9), 24))
                .isSameAs(RegularGrid.of(Basis.of(BasisKind.BSPLINE, 9), 24));
    }
}
