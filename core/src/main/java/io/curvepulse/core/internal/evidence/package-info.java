/** How a change is explained: its date interval, its size, the part that moved and a sentence. */
@NullMarked
package io.curvepulse.core.internal.evidence;

import org.jspecify.annotations.NullMarked;
