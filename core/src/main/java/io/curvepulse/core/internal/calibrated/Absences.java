package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.linear.Vectors;
import io.curvepulse.core.internal.state.StateReader;
import io.curvepulse.core.internal.state.StateWriter;
import java.util.Arrays;

/**
 * Slots that come back after being blank for long, such as a summer evening or a resumed bond. No baseline holds their
 * real values, so at first they still count as blank, while their distance from the filled-in values is measured.
 */
final class Absences {
    private static final int LONG = 28;
    // The distance is the median of three means, so that a spike cannot set it.
    private static final int GROUPS = 3;
    private static final int GROUP = 9;

    // By slot. Counts are held as doubles, to be stored like the rest.
    private final double[] blankFor;
    private final double[] valuesAwaited;
    private final double[][] distances;

    private boolean idle;

    Absences(int slots) {
        this(new double[slots], new double[slots], new double[GROUPS][slots]);
    }

    private Absences(double[] blankFor, double[] valuesAwaited, double[][] distances) {
        this.blankFor = blankFor;
        this.valuesAwaited = valuesAwaited;
        this.distances = distances;
        idle = isAllZero();
    }

    private boolean isAllZero() {
        return Vectors.dot(blankFor, blankFor) + Vectors.dot(valuesAwaited, valuesAwaited) == 0;
    }

    /** Whether a complete curve would change nothing here. */
    boolean isIdle() {
        return idle;
    }

    /** The deviations, blank where a slot is not trusted yet. */
    double[] trusted(double[] deviations) {
        double[] trusted = deviations.clone();
        Arrays.setAll(trusted, slot -> valuesAwaited[slot] > 0 ? Double.NaN : trusted[slot]);
        return trusted;
    }

    /** Takes a curve's deviations as read and as filled in; moves a slot's origin when its distance is known. */
    void update(double[] read, double[] filled, double[] origin) {
        for (int slot = 0; slot < read.length; slot++) {
            if (Double.isNaN(read[slot])) {
                if (++blankFor[slot] == LONG) {
                    valuesAwaited[slot] = GROUPS * GROUP;
                    forget(slot);
                }
                continue;
            }
            blankFor[slot] = 0;
            if (valuesAwaited[slot] > 0) {
                distances[(int) --valuesAwaited[slot] / GROUP][slot] += (read[slot] - filled[slot]) / GROUP;
                if (valuesAwaited[slot] == 0) {
                    origin[slot] +=
                            Vectors.median(new double[] {distances[0][slot], distances[1][slot], distances[2][slot]});
                    forget(slot);
                }
            }
        }
        idle = isAllZero();
    }

    private void forget(int slot) {
        for (double[] group : distances) {
            group[slot] = 0;
        }
    }

    void write(StateWriter out) {
        out.putVector(blankFor);
        out.putVector(valuesAwaited);
        out.putRows(distances);
    }

    static Absences read(StateReader in) {
        return new Absences(in.getVector(), in.getVector(), in.getRows());
    }
}
