package io.curvepulse.cli.report;

import io.curvepulse.core.model.Curve;
import java.util.Arrays;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Chooses a heat map's rows: the curves' own positions where they are few, else even bands over what they cover. */
final class Rows {
    /** Positions nearer than this are one: well under a second of a day. */
    static final double SLACK = 1e-7;

    private final int most;
    private final TreeSet<Long> positions = new TreeSet<>();
    private double lowest = 1;
    private double highest = 0;
    private int mostPoints;

    Rows(int most) {
        this.most = most;
    }

    void see(Curve curve) {
        int points = curve.values().length;
        mostPoints = Math.max(mostPoints, points);
        for (int point = 0; point < points; point++) {
            // A part of the day that is always blank gets no rows.
            if (!Double.isNaN(curve.values()[point])) {
                double position = curve.position(point);
                lowest = Math.min(lowest, position);
                highest = Math.max(highest, position);
                if (positions.size() <= most) {
                    positions.add(Math.round(position / SLACK));
                }
            }
        }
    }

    /** Each row's start as a position in the period, then the last one's end. */
    double[] edges() {
        if (positions.size() <= 1) {
            return new double[] {0, 1};
        }
        return positions.size() <= most ? ownPositions() : evenBands();
    }

    private double[] ownPositions() {
        double[] starts = positions.stream().mapToDouble(ticks -> ticks * SLACK).toArray();
        double step = usualStep(starts);
        long usualSteps = IntStream.range(1, starts.length)
                .filter(i -> Math.abs(starts[i] - starts[i - 1] - step) < 0.05 * step)
                .count();
        boolean even = usualSteps >= 0.75 * (starts.length - 1);
        DoubleStream.Builder edges = DoubleStream.builder();
        for (int i = 0; i < starts.length; i++) {
            edges.add(starts[i]);
            // A break in an even grid, such as a market's lunch, gets a row of its own, which stays blank.
            if (i == starts.length - 1 || (even && starts[i + 1] - starts[i] > 1.5 * step)) {
                edges.add(starts[i] + step);
            }
        }
        return edges.build().toArray();
    }

    private double[] evenBands() {
        int points = Math.max(2, mostPoints);
        double end = Math.min(1, highest + (highest - lowest) / (points - 1));
        double[] edges = new double[Math.min(most, points) + 1];
        Arrays.setAll(edges, i -> lowest + (end - lowest) * i / (edges.length - 1));
        return edges;
    }

    /** The median distance between neighbours; 0 for fewer than two. */
    static double usualStep(double[] positions) {
        if (positions.length < 2) {
            return 0;
        }
        double[] steps = new double[positions.length - 1];
        Arrays.setAll(steps, i -> positions[i + 1] - positions[i]);
        Arrays.sort(steps);
        return steps[(steps.length - 1) / 2];
    }
}
