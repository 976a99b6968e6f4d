/** The two keyed operators, and what they keep for a series. */
@NullMarked
package io.curvepulse.job.operators;

import org.jspecify.annotations.NullMarked;
