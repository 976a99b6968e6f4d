package io.curvepulse.core.internal.basis;

import io.curvepulse.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A basis on m evenly spaced points, j/m, with its projector: computed once and shared by all series. */
public final class RegularGrid {
    private static final long MOST_CACHED_NUMBERS = 2_000_000;
    private static final Map<Key, RegularGrid> CACHE = new ConcurrentHashMap<>();

    private record Key(Basis basis, int points) {}

    private final double[][] design;
    private final double[][] projector;

    private RegularGrid(Basis basis, int points) {
        double[] positions = new double[points];
        Arrays.setAll(positions, j -> (double) j / points);
        design = Arrays.stream(positions).mapToObj(basis::at).toArray(double[][]::new);
        projector = new LeastSquares(basis, positions).projector();
    }

    public static RegularGrid of(Basis basis, int points) {
        Key key = new Key(basis, points);
        RegularGrid grid = CACHE.get(key);
        if (grid == null) {
            if (CACHE.keySet().stream()
                            .mapToLong(k -> (long) k.points * k.basis.size())
                            .sum()
                    > MOST_CACHED_NUMBERS) {
                CACHE.clear();
            }
            grid = CACHE.computeIfAbsent(key, k -> new RegularGrid(basis, points));
        }
        return grid;
    }

    /** The basis functions' values at one point. */
    public double[] at(int point) {
        return design[point];
    }

    /** The least-squares coefficients of a curve with no blanks. */
    public double[] fit(double[] values) {
        // Fitted about the first value, so that a large offset stays out of the finer coefficients.
        double[] coefficients = new double[projector[0].length];
        for (int j = 1; j < values.length; j++) {
            Vectors.addScaled(coefficients, values[j] - values[0], projector[j]);
        }
        coefficients[0] += values[0];
        return coefficients;
    }
}
