package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.linear.Vectors;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Finds the changes of a whole series under one model: the strongest first, each then bounding its neighbours. */
final class Segmenter {
    private static final int STRIDE = 4;
    // A look back has both sides at hand, and a weak change in a calm series needs more of them than a stream waits
    // for.
    private static final int REACH = 2 * Scales.BASELINE;
    // Over such a reach, what is left of a season is often significant, but seldom by this much.
    private static final double WIDE_HANDICAP = 1.5;
    private static final int DATING_REACH = 14;
    // MPULSE needs one and a half bandwidths after a change.
    private static final int FEWEST_AFTER = 3 * Judge.BANDWIDTH / 2;
    // A proposal scores lower than the change itself: it lies between strides, and the past may hold its trace.
    private static final double WORTH_DATING = 2;
    // Up to this many times the usual, the score's own discount for noise is enough.
    private static final double LOUD_VARIANCE = 2;

    /** A confirmed change, with the track it was judged on; that track's index 0 is curve {@code offset}. */
    record Found(int offset, Judge judge, Contrast contrast, double dip) {
        int change() {
            return offset + contrast.change();
        }

        int from() {
            return offset + contrast.from();
        }

        int to() {
            return offset + contrast.to();
        }
    }

    private final Model model;
    private final IntFunction<Model> modelForChangeAt;
    private final Set<Integer> tried = new HashSet<>();
    private final double[][] white;
    private final double threshold;
    private final TreeMap<Integer, Found> found = new TreeMap<>();
    // The score of every few splits; minus infinity once tried.
    private final double[] scores;

    private Segmenter(Model model, IntFunction<Model> modelForChangeAt, double[][] white, double threshold) {
        this.model = model;
        this.modelForChangeAt = modelForChangeAt;
        this.white = white;
        this.threshold = threshold;
        scores = new double[white.length / STRIDE + 1];
    }

    /** The changes among whitened, adjusted curves, in order: one model proposes them, and each is judged by its own. */
    static List<Found> find(Model model, IntFunction<Model> modelForChangeAt, double[][] white, double threshold) {
        Segmenter segmenter = new Segmenter(model, modelForChangeAt, white, threshold);
        segmenter.search();
        return List.copyOf(segmenter.found.values());
    }

    private void search() {
        rescore(0, white.length);
        while (true) {
            int best = 0;
            for (int i = 1; i < scores.length; i++) {
                best = scores[i] > scores[best] ? i : best;
            }
            if (!(scores[best] > threshold - WORTH_DATING)) {
                return;
            }
            scores[best] = Double.NEGATIVE_INFINITY;
            Found change = examine(best * STRIDE);
            if (change != null) {
                found.put(change.change(), change);
                tried.removeIf(date -> Math.abs(date - change.change()) <= REACH);
                rescore(change.change() - REACH, change.change() + REACH);
            }
        }
    }

    private void rescore(int from, int to) {
        for (int i = Math.max(0, from / STRIDE); i <= Math.min(scores.length - 1, to / STRIDE + 1); i++) {
            int split = i * STRIDE;
            int start = Math.max(segmentStart(split), split - REACH);
            int end = Math.min(segmentEnd(split), split + REACH);
            boolean fits = split - start >= Scales.SHORTEST_BASELINE && end - split >= FEWEST_AFTER;
            scores[i] =
                    fits ? strongest(judge(start, split, end), split - start).score() : Double.NEGATIVE_INFINITY;
        }
    }

    private static Contrast strongest(Judge judge, int split) {
        int end = judge.track().size();
        Contrast usual = stronger(
                judge.contrast(0, split, Math.min(end, split + Scales.LASTING)), judge.contrast(0, split, end));
        Gauge widest = judge.model().gauge(Math.min(REACH, split), Math.min(REACH, end - split));
        Contrast wide = widest.score(judge.track(), split, 1);
        if (wide.score() - WIDE_HANDICAP <= usual.score() || !judge.isAbrupt(wide)) {
            return usual;
        }
        return stronger(usual, wide.withScore(judge.discount(wide).score() - WIDE_HANDICAP));
    }

    private static Contrast stronger(Contrast one, Contrast other) {
        return other.score() > one.score() ? other : one;
    }

    private @Nullable Found examine(int near) {
        int start = Math.max(segmentStart(near), near - REACH - DATING_REACH);
        int end = Math.min(segmentEnd(near), near + REACH + DATING_REACH);
        Judge judge = judge(start, near, end);
        Contrast rough = strongest(judge, near - start);
        int earliest = Math.max(Scales.SHORTEST_BASELINE, rough.change() - DATING_REACH);
        int latest = Math.min(end - start - FEWEST_AFTER, rough.change() + DATING_REACH);
        int change =
                Dating.of(judge, rough.from(), earliest, latest, rough.to()).best();
        // A date at the end of the reach is no peak; a nearer split will propose the true one.
        if (Math.abs(change - rough.change()) > DATING_REACH - STRIDE || !tried.add(start + change)) {
            return null;
        }
        Judge fair = new Judge(modelForChangeAt.apply(start + change), judge.track());
        Contrast contrast = strongest(fair, change);
        double dip = contrast.score() > threshold ? fair.confirmingDip(contrast) : Double.NaN;
        return Double.isNaN(dip) ? null : new Found(start, fair, contrast, dip);
    }

    // The curves of [start, end), clipped around the level before the split, as a stream would have seen them.
    private Judge judge(int start, int split, int end) {
        int from = Math.max(start, split - Scales.BASELINE);
        double[] level = Robust.mean(white, white, from, split);
        double loudness = loudness(from, split, Math.min(end, split + Scales.LONGEST));
        Track track = new Track(end - start, model.noise());
        for (int i = start; i < end; i++) {
            double[] deviation = Vectors.minus(white[i], level);
            Vectors.scale(deviation, 1 / loudness);
            track.add(deviation);
        }
        return new Judge(model, track);
    }

    // One noise is learnt for the whole series. Where it is far louder, clipping would hide that from the score.
    private double loudness(int from, int split, int to) {
        Noise noise = model.noise();
        double variance = Math.max(noise.medianStep(white, from, split), noise.medianStep(white, split, to))
                / noise.rank(noise.size());
        return variance > LOUD_VARIANCE ? Math.sqrt(variance) : 1;
    }

    private int segmentStart(int split) {
        return Objects.requireNonNullElse(found.floorKey(split), 0);
    }

    private int segmentEnd(int split) {
        return Objects.requireNonNullElse(found.higherKey(split), white.length);
    }
}
