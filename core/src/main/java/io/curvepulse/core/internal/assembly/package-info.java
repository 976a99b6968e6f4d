/** Puts one series in order and windows its readings into curves. Start at {@code Assembler}. */
@NullMarked
package io.curvepulse.core.internal.assembly;

import org.jspecify.annotations.NullMarked;
