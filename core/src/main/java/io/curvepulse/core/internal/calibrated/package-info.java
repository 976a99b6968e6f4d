/** The default method: adjusted for the calendar, whitened, and calibrated on the series' own past. */
@NullMarked
package io.curvepulse.core.internal.calibrated;

import org.jspecify.annotations.NullMarked;
