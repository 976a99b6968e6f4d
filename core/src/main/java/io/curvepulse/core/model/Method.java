package io.curvepulse.core.model;

/** How changes are found. */
public enum Method {
    /** Adjusted for the calendar and calibrated on the series itself, with an early warning. */
    CALIBRATED,
    /** Exactly the test and the MPULSE criterion of Yu, Feng and Zhu. */
    PAPER
}
