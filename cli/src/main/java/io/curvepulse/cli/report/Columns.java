package io.curvepulse.cli.report;

import io.curvepulse.core.model.Timeline;
import java.util.Arrays;

/**
 * The time axis that all of a series' charts share: a column for each period, or for several of a long series.
 *
 * @param first the number of the first period
 * @param width periods in a column
 */
record Columns(Timeline timeline, long first, long periods, long width) {
    static final int MOST = 5000;

    static Columns spanning(Timeline timeline, long firstTime, long lastTime) {
        long first = timeline.indexOf(firstTime);
        long periods = timeline.indexOf(lastTime) - first + 1;
        return new Columns(timeline, first, periods, (periods + MOST - 1) / MOST);
    }

    int count() {
        return (int) ((periods + width - 1) / width);
    }

    /** The column that holds this instant; -1 outside them all. */
    int of(long time) {
        boolean inside = time >= timeline.startOf(first) && time < timeline.startOf(first + periods);
        return inside ? (int) ((timeline.indexOf(time) - first) / width) : -1;
    }

    /** Each column's start by the local clock, then the last one's end. */
    long[] edges() {
        long[] edges = new long[count() + 1];
        Arrays.setAll(edges, i -> timeline.localMillis(timeline.startOf(first + Math.min(i * width, periods))));
        return edges;
    }

    /** A value for each column, all blank. */
    double[] blanks() {
        double[] values = new double[count()];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
