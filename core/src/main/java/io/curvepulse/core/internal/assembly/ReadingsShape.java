package io.curvepulse.core.internal.assembly;

import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.Limits;
import io.curvepulse.core.model.Timeline;
import java.util.Arrays;
import java.util.TreeMap;

/** A period's readings, each at its offset from the period's start by the local clock. */
final class ReadingsShape implements Shape {
    /** Readings are regular while their common divisor is at least their typical distance over this. */
    private static final int FINEST_DIVISION = 4;
    /** Between irregular readings, a distance of up to this many steps is no gap. */
    private static final int IRREGULAR_REACH = 3;
    /** Blanks stand for gaps only while there are at most this many points a reading. */
    private static final int SPARSEST = 1000;

    private final String series;
    private final long start;
    private final long length;
    private final long[] offsets;
    private final double[] values;
    private final long divisor;
    private final long ownStep;

    private ReadingsShape(String series, long start, long length, long[] offsets, double[] values) {
        this.series = series;
        this.start = start;
        this.length = length;
        this.offsets = offsets;
        this.values = values;
        long[] distances = new long[offsets.length - 1];
        long common = 0;
        for (int i = 0; i < distances.length; i++) {
            distances[i] = offsets[i + 1] - offsets[i];
            common = gcd(distances[i], common);
        }
        Arrays.sort(distances);
        long typical = distances.length == 0 ? 0 : distances[(distances.length - 1) / 2];
        this.divisor = common;
        this.ownStep = common * FINEST_DIVISION >= typical ? common : typical;
    }

    static ReadingsShape of(String series, Timeline timeline, long index, long[] times, double[] values, int count) {
        long length = Periods.localMillis(timeline, index);
        long[] offsets = new long[count];
        boolean rising = true;
        for (int i = 0; i < count; i++) {
            offsets[i] = Math.round(timeline.positionOf(times[i]) * (double) length);
            rising &= i == 0 || offsets[i] > offsets[i - 1];
        }
        long start = timeline.startOf(index);
        if (rising) {
            return new ReadingsShape(series, start, length, offsets, Arrays.copyOf(values, count));
        }
        // The clock went back, and shows some times twice.
        TreeMap<Long, Double> merged = new TreeMap<>();
        for (int i = 0; i < count; i++) {
            merged.merge(offsets[i], values[i], (a, b) -> a.isNaN() ? b : b.isNaN() ? a : Double.valueOf((a + b) / 2));
        }
        return new ReadingsShape(
                series,
                start,
                length,
                merged.keySet().stream().mapToLong(Long::longValue).toArray(),
                merged.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    @Override
    public long ownStep() {
        return ownStep;
    }

    @Override
    public double share(long usualStep) {
        long reach = divisor == ownStep ? usualStep : IRREGULAR_REACH * usualStep;
        long covered = 0;
        int previous = -1;
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                long distance = previous < 0 ? usualStep : offsets[i] - offsets[previous];
                covered += distance <= reach ? distance : usualStep;
                previous = i;
            }
        }
        return previous < 0 ? 0 : shareOf(covered);
    }

    @Override
    public double span(long usualStep) {
        return shareOf(offsets[offsets.length - 1] - offsets[0] + usualStep);
    }

    private double shareOf(long millis) {
        return millis == 0 ? LEAST_SHARE : Math.min(1, (double) millis / length);
    }

    @Override
    public Curve curve(long usualStep) {
        long step = usualStep > 0 && divisor % usualStep == 0 ? usualStep : divisor == ownStep ? divisor : 0;
        if (step == 0 || length / step > Math.min(Limits.POINTS_PER_CURVE, (long) SPARSEST * values.length)) {
            return curve(offsets, values);
        }
        long phase = offsets[0] % step;
        long[] slots = new long[(int) ((length - phase + step - 1) / step)];
        Arrays.setAll(slots, j -> phase + j * step);
        double[] points = new double[slots.length];
        Arrays.fill(points, Double.NaN);
        for (int i = 0; i < values.length; i++) {
            points[(int) (offsets[i] / step)] = values[i];
        }
        return curve(slots, points);
    }

    private Curve curve(long[] at, double[] points) {
        boolean even = true;
        for (int j = 0; j < at.length; j++) {
            even &= at[j] * at.length == j * length;
        }
        double[] grid = even
                ? null
                : Arrays.stream(at)
                        .mapToDouble(offset -> (double) offset / length)
                        .toArray();
        return new Curve(series, start, points, grid);
    }

    private static long gcd(long a, long b) {
        return b == 0 ? a : gcd(b, a % b);
    }
}
