package io.curvepulse.core.model;

/** What one curve spans. A week starts on Monday. */
public enum Period {
    HOUR,
    DAY,
    WEEK,
    YEAR
}
