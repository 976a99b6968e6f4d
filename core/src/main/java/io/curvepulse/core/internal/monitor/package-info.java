/** What the two methods share when they watch a stream. */
@NullMarked
package io.curvepulse.core.internal.monitor;

import org.jspecify.annotations.NullMarked;
