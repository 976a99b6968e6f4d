package io.curvepulse.core.internal.basis;

import io.curvepulse.core.internal.state.StateReader;
import io.curvepulse.core.internal.state.StateWriter;
import io.curvepulse.core.model.Curve;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The positions at which a series usually has values. */
public final class Footprint {
    private static final double SAME = 1e-9;

    private final double[] positions;
    private final boolean regular;

    private Footprint(double[] positions) {
        this.positions = positions;
        regular = IntStream.range(0, positions.length).allMatch(j -> positions[j] == (double) j / positions.length);
    }

    /** The points of the fullest curve that a quarter of the curves share; an even grid if they share no grid. */
    public static Footprint of(List<Curve> curves) {
        Curve fullest = Collections.max(curves, Comparator.comparingLong(Footprint::observed));
        Footprint declared = new Footprint(IntStream.range(0, fullest.values().length)
                .mapToDouble(fullest::position)
                .distinct()
                .toArray());
        int[] seen = new int[declared.size()];
        long onGrid = 0;
        long all = 0;
        for (Curve curve : curves) {
            int[] points = declared.match(curve);
            for (int slot = 0; slot < points.length; slot++) {
                int point = points[slot];
                if (point >= 0 && !Double.isNaN(curve.values()[point])) {
                    seen[slot]++;
                    onGrid += Math.abs(curve.position(point) - declared.positions[slot]) < SAME ? 1 : 0;
                }
            }
            all += observed(curve);
        }
        double[] shared = IntStream.range(0, seen.length)
                .filter(slot -> 4L * seen[slot] >= curves.size())
                .mapToDouble(slot -> declared.positions[slot])
                .toArray();
        return shared.length > 0 && 4 * onGrid >= 3 * all ? new Footprint(shared) : even(curves, all);
    }

    private static Footprint even(List<Curve> curves, long observed) {
        double from = 1;
        double to = 0;
        for (Curve curve : curves) {
            for (int j = 0; j < curve.values().length; j++) {
                if (!Double.isNaN(curve.values()[j])) {
                    from = Math.min(from, curve.position(j));
                    to = Math.max(to, curve.position(j));
                }
            }
        }
        double[] positions = new double[to > from ? (int) Math.max(2, observed / curves.size()) : 1];
        for (int j = 0; j < positions.length; j++) {
            positions[j] = from + (to - from) * j / Math.max(1, positions.length - 1);
        }
        return new Footprint(positions);
    }

    private static long observed(Curve curve) {
        return Arrays.stream(curve.values())
                .filter(value -> !Double.isNaN(value))
                .count();
    }

    public int size() {
        return positions.length;
    }

    public double position(int slot) {
        return positions[slot];
    }

    /** Where the stretch that a slot stands for ends: at the next slot, unless a gap follows. */
    public double end(int slot) {
        return Math.min(1, positions[slot] + spacing(slot));
    }

    private double spacing(int slot) {
        double before = slot > 0 ? positions[slot] - positions[slot - 1] : 1;
        return Math.min(before, slot + 1 < positions.length ? positions[slot + 1] - positions[slot] : 1);
    }

    /** Whether the curve's points are exactly the slots. */
    public boolean isGridOf(Curve curve) {
        return curve.grid() == null
                ? regular && curve.values().length == positions.length
                : Arrays.equals(curve.grid(), positions);
    }

    /** For each slot, the curve's nearest point, blank or not, within half a step; else -1. */
    public int[] match(Curve curve) {
        int[] points = new int[positions.length];
        Arrays.fill(points, -1);
        int slot = 0;
        for (int j = 0; j < curve.values().length; j++) {
            double position = curve.position(j);
            slot = nearest(position, slot);
            double distance = Math.abs(position - positions[slot]);
            if (isNear(position, slot)
                    && (points[slot] < 0 || distance < Math.abs(curve.position(points[slot]) - positions[slot]))) {
                points[slot] = j;
            }
        }
        return points;
    }

    /** The share of a curve's values that lie near no slot. */
    public double shareOutside(Curve curve) {
        if (isGridOf(curve)) {
            return 0;
        }
        int outside = 0;
        int slot = 0;
        for (int j = 0; j < curve.values().length; j++) {
            double position = curve.position(j);
            slot = nearest(position, slot);
            boolean covered = isNear(position, slot) || (position > positions[slot] && position < end(slot) - SAME);
            outside += covered || Double.isNaN(curve.values()[j]) ? 0 : 1;
        }
        return (double) outside / observed(curve);
    }

    private int nearest(double position, int from) {
        int slot = from;
        while (slot + 1 < positions.length && positions[slot + 1] - position < position - positions[slot]) {
            slot++;
        }
        return slot;
    }

    private boolean isNear(double position, int slot) {
        return Math.abs(position - positions[slot]) <= spacing(slot) / 2 + SAME;
    }

    public void write(StateWriter out) {
        out.putVector(positions);
    }

    public static Footprint read(StateReader in) {
        return new Footprint(in.getVector());
    }
}
