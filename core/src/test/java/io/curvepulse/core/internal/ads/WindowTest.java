package io.curvepulse.core.internal.ads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.curvepulse.core.internal.linear.Triangle;
import io.curvepulse.scenarios.Recomputation;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class WindowTest {
    private static void assertEqualsRecomputation(Window window) {
        double[][] rows = window.curves().rows();
        int size = rows[0].length;
        Recomputation.Sums expected = Recomputation.sums(rows);
        Triangle a = window.all().combine(1, 0);
        Triangle q = window.all().combine(0, 1);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double tolerance = 1e-7 * Math.sqrt(q.get(i, i) * q.get(j, j));
                assertThat(a.get(i, j)).isCloseTo(expected.a().get(i, j), within(tolerance));
                assertThat(q.get(i, j)).isCloseTo(expected.q().get(i, j), within(tolerance));
            }
        }
        assertThat(Ads.statistic(window)).isCloseTo(Recomputation.statistic(rows), within(1e-5));
        assertThat(Ads.dimension(window.all())).isEqualTo(Recomputation.dimension(rows));
    }

    private static double[] noise(Random random, int size, double level) {
        double[] row = new double[size];
        Arrays.setAll(row, j -> level + random.nextGaussian() / (j + 1));
        return row;
    }

    @Property(seed = "1", tries = 150)
    void runningSumsEqualARecomputation(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 21) int size,
            @ForAll @IntRange(min = 60, max = 121) int capacity,
            @ForAll @IntRange(min = 60, max = 400) int curves,
            @ForAll @IntRange(max = 6) int offsetDigits) {
        Random random = new Random(seed);
        Window window = new Window(capacity, size);
        int change = random.nextInt(curves);
        for (int i = 0; i < curves; i++) {
            window.add(i, noise(random, size, Math.pow(10, offsetDigits) + (i < change ? 0 : 1)));
        }
        assertThat(window.curves().size()).isEqualTo(Math.min(capacity, curves));
        assertEqualsRecomputation(window);
    }

    @Property(seed = "2", tries = 60)
    void aHugeValueLeavesNoTraceOnceItHasLeft(
            @ForAll long seed,
            @ForAll @IntRange(min = 60, max = 63) int capacity,
            @ForAll @IntRange(max = 99) int digits,
            @ForAll @IntRange(max = 100) int spikeAt) {
        Random random = new Random(seed);
        Window window = new Window(capacity, 5);
        for (int i = 0; i <= spikeAt + capacity; i++) {
            window.add(i, noise(random, 5, i == spikeAt ? Math.pow(10, digits) : 0));
        }
        assertEqualsRecomputation(window);
    }

    @Test
    void staysSoundOverMillionsOfDriftingCurves() {
        Random random = new Random(3);
        Window window = new Window(200, 3);
        for (int i = 1; i <= 2_000_000; i++) {
            window.add(i, noise(random, 3, i * 0.001));
            if (i % 250_000 == 0) {
                assertEqualsRecomputation(window);
            }
        }
    }
}
