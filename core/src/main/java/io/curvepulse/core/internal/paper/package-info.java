/** The paper's method, exactly: on a rolling window and on a whole series. */
@NullMarked
package io.curvepulse.core.internal.paper;

import org.jspecify.annotations.NullMarked;
