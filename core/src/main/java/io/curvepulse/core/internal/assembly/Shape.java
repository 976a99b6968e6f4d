package io.curvepulse.core.internal.assembly;

import io.curvepulse.core.model.Curve;

/** The content of a closed period. A step is the time between readings, and 0 where none is known. */
sealed interface Shape permits WholeShape, ReadingsShape {
    /** The share given to values that span no time, so that such periods can still be compared. */
    double LEAST_SHARE = 1e-3;

    /** The step that this period alone suggests. */
    long ownStep();

    /** The share of the period that has values. */
    double share(long usualStep);

    /** The share that would have values, were there no blanks or gaps between its first point and its last. */
    double span(long usualStep);

    Curve curve(long usualStep);
}
