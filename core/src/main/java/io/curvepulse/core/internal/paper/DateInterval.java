package io.curvepulse.core.internal.paper;

import io.curvepulse.core.internal.linear.Vectors;

/** The curves that may be the first of a new regime, both ends included. */
record DateInterval(int earliest, int latest) {
    // Twice the log-likelihood ratio that a single change's date stays within 97.5% of the time (Siegmund, 1988).
    private static final double LIKELIHOOD_DROP = 8.7;

    /**
     * The dates whose two-mean fit to a projection is nearly as good as the best one's.
     *
     * @param change the date given, as the number of curves before it; always inside the interval
     */
    static DateInterval around(double[] projection, int change) {
        int n = projection.length;
        double mean = Vectors.mean(projection, 0, n);
        double[] explained = new double[n];
        double sum = 0;
        double best = 0;
        for (int z = 1; z < n; z++) {
            sum += projection[z - 1] - mean;
            explained[z] = sum * sum * n / ((double) z * (n - z));
            best = Math.max(best, explained[z]);
        }
        double least = best - LIKELIHOOD_DROP * longRunVariance(projection, change);
        int earliest = change;
        int latest = change;
        for (int z = 1; z < n; z++) {
            if (explained[z] >= least) {
                earliest = Math.min(earliest, z);
                latest = Math.max(latest, z);
            }
        }
        return new DateInterval(earliest, latest);
    }

    // Of the residuals about the two means, as an AR(1): correlated curves say less about the date.
    private static double longRunVariance(double[] projection, int change) {
        double before = Vectors.mean(projection, 0, change);
        double after = Vectors.mean(projection, change, projection.length);
        double squares = 0;
        double products = 0;
        double previous = 0;
        for (int i = 0; i < projection.length; i++) {
            double residual = projection[i] - (i < change ? before : after);
            squares += residual * residual;
            products += residual * previous;
            previous = residual;
        }
        double correlation = squares > 0 ? Math.max(0, Math.min(0.9, products / squares)) : 0;
        return squares / Math.max(1, projection.length - 2) * (1 + correlation) / (1 - correlation);
    }
}
