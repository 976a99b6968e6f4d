package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.ads.Ads;
import io.curvepulse.core.internal.ads.Ring;
import io.curvepulse.core.internal.ads.Window;
import io.curvepulse.core.internal.linear.Vectors;
import io.curvepulse.core.internal.linear.Whitener;
import io.curvepulse.core.internal.state.StateReader;
import io.curvepulse.core.internal.state.StateWriter;

/** The paper's rolling window over the adjusted curves, for T_2n and q-hat. */
final class AdjustedWindow {
    private Window window;
    // Undoes the small jump that each new model would put into the adjusted curves.
    private final double[] continuity;
    // The noise's size when the first model came. Curves are stored in this unit, at float precision; 0 until then.
    private double unit;

    AdjustedWindow(int capacity, int dimension) {
        this(new Window(capacity, dimension), new double[dimension], 0);
    }

    private AdjustedWindow(Window window, double[] continuity, double unit) {
        this.window = window;
        this.continuity = continuity;
        this.unit = unit;
    }

    void add(long time, double[] adjusted) {
        double[] row = adjusted.clone();
        if (unit > 0) {
            Vectors.addScaled(row, 1, continuity);
            Vectors.scale(row, 1 / unit);
            Vectors.narrow(row);
        }
        window.add(time, row);
    }

    /** Starts again from the warm-up's curves, now that they can be adjusted. */
    void refill(Judge judge, Ring recent) {
        Whitener whitener = judge.model().noise().whitener();
        unit = 1 / whitener.matrix().get(0, 0);
        window = new Window(window.curves().capacity(), continuity.length);
        Vectors.addScaled(continuity, -1, judge.model().level());
        double[][] clipped = judge.track().rows(0, recent.size());
        for (int i = 0; i < clipped.length; i++) {
            double[] adjusted = whitener.undo(clipped[i]);
            Vectors.addScaled(adjusted, 1, judge.model().level());
            add(recent.time(recent.start() + i), adjusted);
        }
    }

    void changeModel(Model from, Model to, long time) {
        to.yearly().addTo(continuity, 1, time);
        from.yearly().addTo(continuity, -1, time);
    }

    int size() {
        return window.curves().size();
    }

    double statistic() {
        return Ads.statistic(window);
    }

    int dimension(Noise noise) {
        return Ads.whitenedDimension(window.all(), noise.edge(size()));
    }

    void write(StateWriter out) {
        window.write(out);
        out.putVector(continuity);
        out.putDouble(unit);
    }

    static AdjustedWindow read(StateReader in) {
        return new AdjustedWindow(Window.read(in), in.getVector(), in.getDouble());
    }
}
