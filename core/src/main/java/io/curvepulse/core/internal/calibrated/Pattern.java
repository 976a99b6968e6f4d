package io.curvepulse.core.internal.calibrated;

/** A part of the curves that the calendar explains. */
sealed interface Pattern permits WeeklyPattern, YearlyPattern {
    /** Adds a multiple of the effect at this time to a row. */
    void addTo(double[] row, double factor, long time);

    default double[][] removeFrom(double[][] rows, long[] times) {
        double[][] adjusted = new double[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            adjusted[i] = rows[i].clone();
            addTo(adjusted[i], -1, times[i]);
        }
        return adjusted;
    }
}
