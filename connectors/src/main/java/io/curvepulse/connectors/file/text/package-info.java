/** From paths to bytes, lines and rows of cells. */
@NullMarked
package io.curvepulse.connectors.file.text;

import org.jspecify.annotations.NullMarked;
