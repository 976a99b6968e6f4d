/** An external merge sort of observations. */
@NullMarked
package io.curvepulse.connectors.file.sort;

import org.jspecify.annotations.NullMarked;
