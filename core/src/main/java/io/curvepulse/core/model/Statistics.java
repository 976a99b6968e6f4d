package io.curvepulse.core.model;

/**
 * What the detector saw at one curve.
 *
 * @param n curves in the window
 * @param statistic T_2n of the window that ends with this curve
 * @param dimension q-hat
 * @param score what is held against the threshold to decide on an alert
 */
public record Statistics(
        String series,
        long time,
        int n,
        State state,
        double statistic,
        double pValue,
        int dimension,
        double score,
        double threshold) {

    /** Whether the series has enough history to raise an alert. */
    public enum State {
        WARMING,
        MONITORING
    }
}
