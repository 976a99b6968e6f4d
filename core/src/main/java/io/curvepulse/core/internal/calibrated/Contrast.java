package io.curvepulse.core.internal.calibrated;

/**
 * The curves after a split of a track, held against those before.
 *
 * @param change the index of the first curve after the split
 * @param terms how many of the coordinates, from the coarsest, gave the score
 */
record Contrast(Gauge gauge, int change, int terms, double score) {
    int from() {
        return change - gauge.before();
    }

    int to() {
        return change + gauge.after();
    }

    Contrast withScore(double score) {
        return new Contrast(gauge, change, terms, score);
    }

    /** The adjacent deviation across the split, whitened: the one direction of this change's ADS. */
    double[] direction(Track track) {
        return gauge.direction(track.difference(from(), change, to()), terms);
    }
}
