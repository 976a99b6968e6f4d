package io.curvepulse.core.model;

/** One input record of a series: a whole curve or a single reading. */
public sealed interface Observation permits Curve, Reading {
    String series();

    long time();
}
