/** Linear algebra. EJML does the general work; the kernels that run for every curve are written out here. */
@NullMarked
package io.curvepulse.core.internal.linear;

import org.jspecify.annotations.NullMarked;
