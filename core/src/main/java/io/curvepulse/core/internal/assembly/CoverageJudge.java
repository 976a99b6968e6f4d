package io.curvepulse.core.internal.assembly;

import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.Rejection;
import io.curvepulse.core.model.Sourced;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Passes on the periods that have enough of what their series usually has, as transformed curves. */
final class CoverageJudge {
    // Keeps rounding from deciding a period that has exactly the coverage asked for.
    private static final double TOLERANCE = 1e-6;
    private static final double SHARE_UNIT = 1e-9;

    private final AssemblySettings settings;
    private final RecentValues steps = new RecentValues();
    private final RecentValues shares = new RecentValues();
    private long usualStep;
    // A short first period may be a late start or a series of short days. The second one tells which.
    private @Nullable OpenPeriod shortFirst;

    CoverageJudge(AssemblySettings settings) {
        this.settings = settings;
    }

    /** The usual time between the series' readings; 0 until that is known. */
    long usualStep() {
        return usualStep;
    }

    boolean isWaiting() {
        return shortFirst != null;
    }

    void judge(OpenPeriod period, Assembler.Output out) {
        Shape shape = period.shape(settings.timeline());
        if (shape.ownStep() > 0) {
            steps.add(shape.ownStep());
            usualStep = steps.lowerMedian();
        }
        double share = shape.share(usualStep);
        if (share == 0) {
            reject("the period has only blanks", period, shape, out);
            return;
        }
        releaseFirst(first -> share, out);
        if (isEnough(share, 1)) {
            decide(period, shape, share, 1, out);
        } else if (shares.isEmpty()) {
            shortFirst = period;
        } else {
            decide(period, shape, share, (double) shares.upperMedian() * SHARE_UNIT, out);
        }
    }

    /** Decides on a first period that no second has followed. */
    void stopWaiting(Assembler.Output out) {
        releaseFirst(first -> first.span(usualStep), out);
    }

    private void releaseFirst(ToDoubleFunction<Shape> usualShare, Assembler.Output out) {
        if (shortFirst != null) {
            Shape shape = shortFirst.shape(settings.timeline());
            decide(shortFirst, shape, shape.share(usualStep), usualShare.applyAsDouble(shape), out);
            shortFirst = null;
        }
    }

    private boolean isEnough(double share, double usualShare) {
        return share >= settings.coverage() * usualShare * (1 - TOLERANCE);
    }

    private void decide(OpenPeriod period, Shape shape, double share, double usualShare, Assembler.Output out) {
        shares.add(Math.round(share / SHARE_UNIT));
        if (!isEnough(share, usualShare)) {
            String has =
                    "the period has " + (int) (100 * share / usualShare + TOLERANCE) + "% of its series' usual values";
            reject(
                    has + ", and --coverage asks for " + Math.round(100 * settings.coverage()) + "%",
                    period,
                    shape,
                    out);
            return;
        }
        Curve curve = settings.transform().apply(shape.curve(usualStep));
        for (double value : curve.values()) {
            if (!Double.isNaN(value)) {
                out.curve(curve);
                return;
            }
        }
        reject("--transform is not defined for any of the period's values", period, shape, out);
    }

    private void reject(String message, OpenPeriod period, Shape shape, Assembler.Output out) {
        out.reject(
                Rejection.Reason.INCOMPLETE,
                message,
                new Sourced(shape.curve(usualStep), period.first().origin()));
    }

    void write(DataOutput out) throws IOException {
        steps.write(out);
        shares.write(out);
        out.writeBoolean(shortFirst != null);
        if (shortFirst != null) {
            shortFirst.write(out);
        }
    }

    void read(DataInput in) throws IOException {
        steps.read(in);
        shares.read(in);
        usualStep = steps.isEmpty() ? 0 : steps.lowerMedian();
        shortFirst = in.readBoolean() ? OpenPeriod.read(settings.timeline(), in) : null;
    }
}
