/** The JSON form of the records that CurvePulse writes. The files in {@code schemas/} describe it. */
@NullMarked
package io.curvepulse.connectors.output;

import org.jspecify.annotations.NullMarked;
