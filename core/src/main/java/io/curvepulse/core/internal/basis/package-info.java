/** From a curve's points to its coefficients in an orthonormal basis. */
@NullMarked
package io.curvepulse.core.internal.basis;

import org.jspecify.annotations.NullMarked;
