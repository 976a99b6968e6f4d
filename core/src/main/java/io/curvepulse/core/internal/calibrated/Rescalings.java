package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.ads.Ring;
import io.curvepulse.core.internal.calibrated.Segmenter.Found;
import io.curvepulse.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * A look back has one model for the whole series. Where a change rescaled the series, that model takes the louder
 * side's seasons for changes. So each such change is undone, and only what is found again without it counts.
 */
final class Rescalings {
    // Each costs another look at the whole series.
    private static final int MOST_UNDONE = 4;
    private static final double OTHER_VARIANCE = 3;
    // Beyond this one side is constant, and has no scale.
    private static final double NO_VARIANCE = 1e16;

    private Rescalings() {}

    /** Those of a look's changes that do not stem from another. */
    static List<Found> sift(Hindsight first, Ring curves, Function<Ring, Hindsight> look) {
        List<Found> kept = new ArrayList<>();
        List<Found> open = new ArrayList<>(first.changes());
        double[][] rows = curves.rows();
        while (open.size() > 1 && kept.size() < MOST_UNDONE) {
            double[][] white = first.noise().whiten(rows, 0, rows.length);
            Found largest = open.stream()
                    .filter(found -> isRescaling(louder(white, found), first.noise()))
                    .max(Comparator.comparingDouble(
                            found -> Robust.distance(white, found.from(), found.change(), found.to())))
                    .orElse(null);
            if (largest == null) {
                break;
            }
            open.remove(largest);
            kept.add(largest);
            undo(largest, rows, white);
            Ring undone = new Ring(rows.length);
            for (int i = 0; i < rows.length; i++) {
                undone.add(curves.time(i), rows[i]);
            }
            List<Found> again = look.apply(undone).changes();
            open.removeIf(found ->
                    again.stream().noneMatch(other -> Math.abs(other.change() - found.change()) <= Judge.BANDWIDTH));
        }
        kept.addAll(open);
        kept.sort(Comparator.comparingInt(Found::change));
        return kept;
    }

    private static boolean isRescaling(double louder, Noise noise) {
        return Eras.isBeyond(louder, OTHER_VARIANCE, noise) && Math.abs(Math.log(louder)) < Math.log(NO_VARIANCE);
    }

    private static double louder(double[][] white, Found found) {
        return weeklyStep(white, found.change(), found.to()) / weeklyStep(white, found.from(), found.change());
    }

    // A week apart, the weekly pattern cancels at any scale.
    private static double weeklyStep(double[][] white, int from, int to) {
        double[] steps = new double[to - from - Past.BLOCK];
        Arrays.setAll(steps, i -> Vectors.squaredDistance(white[from + i + Past.BLOCK], white[from + i]));
        return Vectors.median(steps);
    }

    private static void undo(Found found, double[][] rows, double[][] white) {
        double[] before = Robust.mean(rows, white, found.from(), found.change());
        double[] after = Robust.mean(rows, white, found.change(), found.to());
        double factor = 1 / Math.sqrt(louder(white, found));
        for (int i = found.change(); i < rows.length; i++) {
            double[] row = before.clone();
            Vectors.addScaled(row, factor, Vectors.minus(rows[i], after));
            rows[i] = row;
        }
    }
}
