/** The bytes that a detector is stored as. */
@NullMarked
package io.curvepulse.core.internal.state;

import org.jspecify.annotations.NullMarked;
