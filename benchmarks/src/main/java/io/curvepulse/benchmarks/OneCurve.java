package io.curvepulse.benchmarks;

import com.amazon.randomcutforest.RandomCutForest;
import io.curvepulse.core.Detector;
import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.DetectorSettings;
import io.curvepulse.core.model.Method;
import io.curvepulse.core.model.Verdict;
import io.curvepulse.scenarios.DailyCurves;
import io.curvepulse.scenarios.Recomputation;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The cost of one more curve of 24 points and 21 coefficients, on a series with no change. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
// A small heap, touched beforehand: in a virtual machine, the first touch of a page can cost more than a curve.
@Fork(
        value = 2,
        jvmArgs = {"-XX:+UseParallelGC", "-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch"})
public class OneCurve {
    private static final int TERMS = 21;
    private static final int WINDOW = 200;
    private static final double[][] CURVES = DailyCurves.INDEPENDENT.draw(new SplittableRandom(1), 20_000);
    private static final double[][] COEFFICIENTS = Recomputation.coefficients(CURVES, TERMS);

    /** A detector in mid-stream. */
    @State(Scope.Thread)
    public static class Watching {
        @Param
        public Method method = Method.CALIBRATED;

        @Param({"200", "2000"})
        public int window;

        private Detector detector = Detector.start(DetectorSettings.builder().build());
        private int day;

        @Setup
        public void start() {
            detector = Detector.start(
                    DetectorSettings.builder().method(method).window(window).build());
        }
    }

    /** A forest with the library's defaults, and a place in the coefficients. */
    @State(Scope.Thread)
    public static class Alternatives {
        private final RandomCutForest forest =
                RandomCutForest.builder().dimensions(TERMS).randomSeed(1).build();
        private int day;

        int next() {
            day = (day + 1) % (COEFFICIENTS.length - WINDOW);
            return day;
        }
    }

    @Benchmark
    public Verdict detector(Watching state) {
        int day = state.day++;
        return state.detector.accept(new Curve("s", Days.time(day), CURVES[day % CURVES.length]));
    }

    /** T_2n and q-hat alone, without the fit or MPULSE. */
    @Benchmark
    public double fromScratch(Alternatives state) {
        int from = state.next();
        double[][] window = Arrays.copyOfRange(COEFFICIENTS, from, from + WINDOW);
        return Recomputation.statistic(window) + Recomputation.dimension(window);
    }

    @Benchmark
    public double randomCutForest(Alternatives state) {
        double[] coefficients = COEFFICIENTS[state.next()];
        float[] point = new float[TERMS];
        for (int j = 0; j < TERMS; j++) {
            point[j] = (float) coefficients[j];
        }
        double score = state.forest.getAnomalyScore(point);
        state.forest.update(point);
        return score;
    }
}
