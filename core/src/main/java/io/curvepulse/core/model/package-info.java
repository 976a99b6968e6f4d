/**
 * The records that enter and leave CurvePulse, and the settings that shape them.
 *
 * <p>Times are epoch milliseconds. A number that is blank or does not exist yet is NaN. Records do not copy their
 * arrays: whoever hands one over must not change it afterwards.
 */
@NullMarked
package io.curvepulse.core.model;

import org.jspecify.annotations.NullMarked;
