package io.curvepulse.core.model;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The values of one period.
 *
 * @param time an instant in the period; its start once the curve has been put in order
 * @param values the points, NaN where blank
 * @param grid each point's position in [0, 1], never falling; without it, point j of m sits at j/m
 */
public record Curve(String series, long time, double[] values, double @Nullable [] grid) implements Observation {
    public Curve {
        if (grid != null && grid.length != values.length) {
            throw new IllegalArgumentException(
                    "the grid has " + grid.length + " positions for " + values.length + " values");
        }
    }

    public Curve(String series, long time, double[] values) {
        this(series, time, values, null);
    }

    public double position(int point) {
        return grid == null ? (double) point / values.length : grid[point];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Curve that
                && time == that.time
                && series.equals(that.series)
                && Arrays.equals(values, that.values)
                && Arrays.equals(grid, that.grid);
    }

    @Override
    public int hashCode() {
        return Objects.hash(series, time, Arrays.hashCode(values), Arrays.hashCode(grid));
    }

    @Override
    public String toString() {
        return "Curve[" + series + ", " + time + ", " + Arrays.toString(values) + ", " + Arrays.toString(grid) + "]";
    }
}
