package io.curvepulse.core.internal.ads;

import io.curvepulse.core.internal.state.StateReader;
import io.curvepulse.core.internal.state.StateWriter;

/**
 * The latest curves' coefficients with the running sums of the whole and of its odd and even halves. A look at a whole
 * series is a window as long as the series.
 */
public final class Window {
    private final Ring ring;
    private Moments all;
    // By the parity of a curve's number, so that sliding by one changes one half and the two swap roles.
    private final Moments[] halves;
    // The halves hold the curves before this one: an odd last curve waits for its partner.
    private long paired;

    public Window(int capacity, int dimension) {
        this(
                new Ring(capacity),
                new Moments(new double[dimension]),
                new Moments(new double[dimension]),
                new Moments(new double[dimension]),
                0);
    }

    private Window(Ring ring, Moments all, Moments first, Moments second, long paired) {
        this.ring = ring;
        this.all = all;
        this.halves = new Moments[] {first, second};
        this.paired = paired;
    }

    /** Appends a curve, dropping the oldest when full. The window keeps the array. */
    public void add(long time, double[] coefficients) {
        if (ring.isFull()) {
            long oldest = ring.start();
            all.slide(coefficients, ring.row(ring.end() - 1), ring.row(oldest), ring.row(oldest + 1));
            double[] joining = paired == ring.end() ? coefficients : ring.row(paired);
            halves[parity(oldest)].slide(joining, ring.row(paired - 2), ring.row(oldest), ring.row(oldest + 2));
            paired++;
        } else {
            all.add(coefficients, ring.size() == 0 ? coefficients : ring.row(ring.end() - 1));
        }
        ring.add(time, coefficients);
        for (long end = ring.end() - ring.size() % 2; paired < end; paired++) {
            halves[parity(paired)].add(ring.row(paired), ring.row(paired < 2 ? paired : paired - 2));
        }
        rebuildWhereNeeded();
    }

    private void rebuildWhereNeeded() {
        if (all.needsRebuild()) {
            all = Moments.of(ring.rows(), 0, ring.size(), 1);
        }
        for (int offset = 0; offset < 2; offset++) {
            int half = parity(ring.start() + offset);
            if (halves[half].needsRebuild()) {
                halves[half] = Moments.of(ring.rows(), offset, (int) (paired - ring.start()), 2);
            }
        }
    }

    private static int parity(long number) {
        return (int) (number & 1);
    }

    public Ring curves() {
        return ring;
    }

    public Moments all() {
        return all;
    }

    /** The half that holds the window's first curve. */
    Moments odd() {
        return halves[parity(ring.start())];
    }

    Moments even() {
        return halves[parity(ring.start() + 1)];
    }

    public void write(StateWriter out) {
        ring.write(out);
        all.write(out);
        halves[0].write(out);
        halves[1].write(out);
        out.putLong(paired);
    }

    public static Window read(StateReader in) {
        return new Window(Ring.read(in), Moments.read(in), Moments.read(in), Moments.read(in), in.getLong());
    }
}
