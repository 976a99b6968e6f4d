/** How a change is explained: its size, the part that moved and a sentence. */
@NullMarked
package io.curvepulse.core.internal.evidence;

import org.jspecify.annotations.NullMarked;
