package io.curvepulse.core.internal.evidence;

import java.util.function.IntToDoubleFunction;

/**
 * What a method knows of a change, before it is put into words.
 *
 * @param before the mean curve before, at each slot of the series' footprint, as the detector saw it
 */
public record Finding(
        long earliestTime,
        long latestTime,
        double pValue,
        double distance,
        double pulse,
        IntToDoubleFunction before,
        IntToDoubleFunction after) {}
