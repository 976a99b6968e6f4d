package io.curvepulse.core.internal.calibrated;

import static java.util.Objects.requireNonNull;

import io.curvepulse.core.internal.ads.Ring;
import io.curvepulse.core.internal.basis.Footprint;
import io.curvepulse.core.internal.linear.Vectors;
import io.curvepulse.core.internal.state.StateReader;
import io.curvepulse.core.internal.state.StateWriter;
import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.DetectorSettings;
import io.curvepulse.core.model.Period;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A series as the calibrated method remembers it: the recent curves, the model, and their track under that model. */
final class History {
    /** Curves before the first model: twelve weeks. */
    static final int WARM_UP = 84;

    private static final int RECENT_HOURS = 5 * WeeklyPattern.HOURS_OF_WEEK;
    private static final int PAST_BLOCKS = 130;
    private static final int LEVEL_SAMPLE = 56;
    // The newest curves may hold a change that is yet to be found, and must not make it look usual.
    private static final int LEARNING_LAG = 28;
    private static final int FIT_EVERY = 28;
    // No curve may leave before it is learnt from, even when a suspicion holds the next fit back as long as it can.
    private static final int UNLEARNT =
            NoiseSums.FAR_LAG + Past.BLOCK + LEARNING_LAG + FIT_EVERY + Scales.PATIENCE - Scales.FEWEST_AFTER;
    // Nor may any that has a say in how a judged curve is clipped, or a restored track would differ from a live one.
    private static final int JUDGED = Scales.PATIENCE + Alerts.DATING_REACH + Scales.BASELINE + Track.RUN - 1;
    private static final int RECENT = Math.max(UNLEARNT, JUDGED);

    private final Features features;
    private final Ring recent;
    private final Learner learner;
    private long fittedAt;
    private long regimeStart;
    // A stretch that went away and came back; it is no part of any baseline.
    private long excursionStart;
    private long excursionEnd;
    private @Nullable Judge judge;

    History(DetectorSettings settings, Features features) {
        this(
                features,
                new Ring(
                        settings.timeline().period() == Period.HOUR && settings.weeklyPattern()
                                ? RECENT_HOURS
                                : RECENT),
                new Learner(settings, new Past(PAST_BLOCKS)));
    }

    private History(Features features, Ring recent, Learner learner) {
        this.features = features;
        this.recent = recent;
        this.learner = learner;
    }

    Features features() {
        return features;
    }

    Ring recent() {
        return recent;
    }

    /** Null while warming up. Its track's indexes are those of {@link #recent()}'s rows. */
    @Nullable
    Judge judge() {
        return judge;
    }

    /** The index, among the recent curves, of the first that belongs to the current regime. */
    int regimeIndex() {
        return (int) Math.max(0, regimeStart - recent.start());
    }

    /** Takes a curve; returns it adjusted and clipped, or as it is while there is no model. */
    double[] add(Curve curve) {
        double[] values = features.complete(curve, judge == null ? null : judge.model(), recent);
        double[] coefficients = features.fit(values);
        recent.add(curve.time(), coefficients);
        if (judge == null) {
            return coefficients;
        }
        Model model = judge.model();
        double[] surprise = model.surprise(coefficients, curve.time());
        double pull = judge.track().add(model.noise().whitener().apply(surprise));
        if (pull == 1) {
            features.learn(values, coefficients, recent.end());
        }
        Vectors.scale(surprise, pull);
        Vectors.addScaled(surprise, 1, model.level());
        return surprise;
    }

    boolean isDueForFit() {
        return judge == null ? recent.end() >= WARM_UP : recent.end() - fittedAt >= FIT_EVERY;
    }

    /** The baseline restarts at this index; what is known of noise and calendar is kept, unless an era ends. */
    void startRegime(int index, boolean clear) {
        int from = Math.max(regimeIndex(), index - Scales.BASELINE);
        regimeStart = recent.start() + index;
        if (clear) {
            learner.leaveOut(regimeStart);
        }
        Model model = requireNonNull(judge).model();
        double[][] white = model.noise().whiten(model.adjust(recent.rows(), recent.times()), 0, recent.size());
        if (Eras.beginsAt(white, from, index, white.length, model)) {
            learner.endEra(regimeStart, model.noise());
        }
        fit();
    }

    /** The curves from this index on were a passing excursion. */
    void endExcursion(int index) {
        excursionStart = recent.start() + index;
        excursionEnd = recent.end();
        fit();
    }

    void fit() {
        long until = judge == null ? recent.end() : recent.end() - LEARNING_LAG;
        Model model =
                learner.fit(recent, features.magnitude(), until, regimeStart, judge == null ? null : judge.model());
        List<double[]> sample = new ArrayList<>();
        for (long i = recent.end() - 1;
                i >= Math.max(regimeStart, recent.start()) && sample.size() < LEVEL_SAMPLE;
                i--) {
            if (!isExcursion(i)) {
                sample.add(model.adjust(recent.row(i), recent.time(i)));
            }
        }
        double[][] rows = sample.toArray(double[][]::new);
        fittedAt = recent.end();
        follow(model.withLevel(Robust.mean(rows, model.noise().whiten(rows, 0, rows.length), 0, rows.length)));
    }

    private boolean isExcursion(long number) {
        return number >= excursionStart && number < excursionEnd;
    }

    private void follow(Model model) {
        Track track = new Track(recent.capacity(), model.noise());
        for (long i = recent.start(); i < recent.end(); i++) {
            track.add(
                    isExcursion(i)
                            ? new double[features.size()]
                            : model.noise().whitener().apply(model.surprise(recent.row(i), recent.time(i))));
        }
        judge = new Judge(model, track);
    }

    void write(StateWriter out) {
        features.write(out);
        recent.write(out);
        learner.write(out);
        out.putLong(fittedAt);
        out.putLong(regimeStart);
        out.putLong(excursionStart);
        out.putLong(excursionEnd);
        out.putBoolean(judge != null);
        if (judge != null) {
            judge.model().write(out);
        }
    }

    static History read(StateReader in, DetectorSettings settings, Footprint footprint) {
        Features features = Features.read(in, settings, footprint);
        History history = new History(features, Ring.read(in), Learner.read(in, settings));
        history.fittedAt = in.getLong();
        history.regimeStart = in.getLong();
        history.excursionStart = in.getLong();
        history.excursionEnd = in.getLong();
        if (in.getBoolean()) {
            history.follow(Model.read(in, settings.timeline()));
        }
        return history;
    }
}
