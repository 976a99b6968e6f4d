package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.ads.Ring;
import io.curvepulse.core.model.DetectorSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A whole series under the model learnt from all of it, and the changes that this model finds.
 *
 * @param white the adjusted, whitened curves
 */
record Hindsight(Noise noise, double[][] white, List<Segmenter.Found> changes) {
    // Too few to hide how a series wanders, and enough that a rise and its fall do not hide each other.
    private static final int ALWAYS_CLEAR = 2;
    // Each change that is left out takes twelve weeks of the past with it, and some must remain.
    private static final int CURVES_PER_CLEAR_CHANGE = 140;

    /**
     * Changes would hide behind each other's traces in the past. So the strongest few by the AR(1) alone are left out
     * of it at first, and stay out for as long as they stay clear.
     */
    static Hindsight of(DetectorSettings settings, Ring curves, double magnitude, Threshold threshold) {
        Past past = new Past(curves.size());
        Model first = new Learner(settings, past).fit(curves, magnitude, curves.size(), 0, null);
        Model naive = first.withoutPast();
        int most = Math.max(ALWAYS_CLEAR, curves.size() / CURVES_PER_CLEAR_CHANGE);
        List<Integer> leftOut = search(curves, naive, change -> naive, threshold).strongestFirst().stream()
                .limit(most)
                .map(Segmenter.Found::change)
                .toList();
        while (true) {
            Model model = Learner.calibrate(settings, past.without(leftOut), first.weekly(), first.noise());
            Hindsight hindsight = search(curves, model, withoutOwnTrace(model, past, leftOut), threshold);
            List<Integer> stillClear = hindsight.clearAmong(leftOut, threshold);
            if (stillClear.size() == leftOut.size()) {
                return hindsight;
            }
            leftOut = stillClear;
        }
    }

    private static Hindsight search(
            Ring curves, Model model, IntFunction<Model> modelForChangeAt, Threshold threshold) {
        double[][] white = model.noise().whiten(model.adjust(curves.rows(), curves.times()), 0, curves.size());
        return new Hindsight(model.noise(), white, Segmenter.find(model, modelForChangeAt, white, threshold.score()));
    }

    // As in a stream, no change is judged against a past that holds it.
    private static IntFunction<Model> withoutOwnTrace(Model model, Past past, List<Integer> leftOut) {
        double[][] means = past.means(model.noise().power());
        double[][] whiteMeans = model.noise().whiten(means, 0, means.length);
        return change -> {
            List<Integer> withOwn = new ArrayList<>(leftOut);
            withOwn.add(change);
            return model.withWanders(past.without(withOwn), whiteMeans);
        };
    }

    private List<Segmenter.Found> strongestFirst() {
        return changes.stream()
                .sorted(Comparator.comparingDouble(found -> -found.contrast().score()))
                .toList();
    }

    private List<Integer> clearAmong(List<Integer> dates, Threshold threshold) {
        List<Segmenter.Found> ranked = strongestFirst();
        List<Integer> clear = IntStream.range(0, ranked.size())
                .filter(rank -> rank < ALWAYS_CLEAR
                        || threshold.isClear(ranked.get(rank).contrast()))
                .mapToObj(rank -> ranked.get(rank).change())
                .toList();
        return dates.stream()
                .filter(date -> clear.stream().anyMatch(other -> Math.abs(other - date) <= Past.BLOCK))
                .toList();
    }
}
