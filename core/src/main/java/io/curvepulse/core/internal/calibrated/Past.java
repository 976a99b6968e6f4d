package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.ads.Ring;
import io.curvepulse.core.internal.linear.Vectors;
import io.curvepulse.core.internal.state.StateReader;
import io.curvepulse.core.internal.state.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The last years of a series in little room: the mean of every few curves, and where its clearest changes were. */
final class Past {
    /** Curves in a block: a whole week of daily curves, so that weekdays cancel. */
    static final int BLOCK = 7;
    // Leaving every change out would make each next one more likely.
    private static final int MOST_LEFT_OUT = 6;

    // An era of this many curves no longer needs the earlier ones.
    private static final int GROWN_ERA = 420;

    // Each block is timed at its middle curve.
    private final Ring blocks;
    // The numbers of the first curves of the changes left out.
    private final List<Long> clearChanges;
    private final Eras eras;

    Past(int capacity) {
        this(new Ring(capacity), new ArrayList<>(), new Eras());
    }

    private Past(Ring blocks, List<Long> clearChanges, Eras eras) {
        this.blocks = blocks;
        this.eras = eras;
        this.clearChanges = clearChanges;
    }

    /** The number of the first curve that is in no block yet. */
    long end() {
        return blocks.end() * BLOCK;
    }

    Eras eras() {
        return eras;
    }

    /** The index of the current era's first block; the number of blocks while it has none. */
    int eraIndex() {
        return (int) Math.max(0, Math.min(blocks.size(), (eras.start() + BLOCK - 1) / BLOCK - blocks.start()));
    }

    /** How many curves of the current era the blocks held stand for. */
    int curves() {
        return (blocks.size() - eraIndex()) * BLOCK;
    }

    void add(long time, double[] mean) {
        blocks.add(time, mean);
    }

    /** Keeps a clear change out of what counts as usual; of a long run of them, only the latest few. */
    void leaveOut(long change) {
        clearChanges.add(change);
        if (clearChanges.size() > MOST_LEFT_OUT) {
            clearChanges.remove(0);
        }
    }

    /** The same blocks, with exactly these changes left out. */
    Past without(List<Integer> changes) {
        return new Past(blocks, changes.stream().map(Long::valueOf).toList(), eras);
    }

    /** Those of earlier eras are scaled to noise of this power. */
    double[][] means(double power) {
        double[][] means = blocks.rows();
        eras.rescale(means, blocks.start(), power);
        return means;
    }

    long[] times() {
        return blocks.times();
    }

    /** The indexes i for which blocks {@code [i - before, i + after)} exist and hold no change that is left out. */
    int[] splits(int before, int after) {
        int[] splits = new int[blocks.size()];
        int count = 0;
        for (int i = before + (curves() >= GROWN_ERA ? eraIndex() : 0); i + after <= blocks.size(); i++) {
            long from = (blocks.start() + i - before) * BLOCK;
            long to = (blocks.start() + i + after) * BLOCK;
            boolean clean = eras.isWhole(from, to);
            for (long change : clearChanges) {
                clean &= change <= from || change >= to;
            }
            if (clean) {
                splits[count++] = i;
            }
        }
        return Arrays.copyOf(splits, count);
    }

    /** At each split, the mean of {@code after} rows less the mean of {@code before} rows. */
    static double[][] contrasts(double[][] rows, int[] splits, int before, int after) {
        int size = rows[0].length;
        double[] latest = rows[rows.length - 1];
        double[] sums = new double[(rows.length + 1) * size];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < size; j++) {
                sums[(i + 1) * size + j] = sums[i * size + j] + (rows[i][j] - latest[j]);
            }
        }
        double[][] contrasts = new double[splits.length][];
        for (int s = 0; s < splits.length; s++) {
            int middle = splits[s] * size;
            contrasts[s] =
                    Vectors.contrast(sums, size, middle - before * size, middle, middle + after * size, before, after);
        }
        return contrasts;
    }

    /** Weights under which a row counts less the further it lies beyond about twice the median length. */
    static double[] outlierWeights(double[][] rows) {
        double[] weights = new double[rows.length];
        Arrays.setAll(weights, i -> Vectors.dot(rows[i], rows[i]));
        int size = rows[0].length;
        // Few coordinates give lengths that vary more.
        double cap = Math.max(size, Vectors.quantile(weights.clone(), 0.5)) * (4 + 6.0 / size);
        Arrays.setAll(weights, i -> weights[i] > cap ? (cap / weights[i]) * (cap / weights[i]) : 1);
        return weights;
    }

    void write(StateWriter out) {
        blocks.write(out);
        eras.write(out);
        out.putInt(clearChanges.size());
        clearChanges.forEach(out::putLong);
    }

    static Past read(StateReader in) {
        Past past = new Past(Ring.read(in), new ArrayList<>(), Eras.read(in));
        for (int left = in.getInt(); left > 0; left--) {
            past.clearChanges.add(in.getLong());
        }
        return past;
    }
}
