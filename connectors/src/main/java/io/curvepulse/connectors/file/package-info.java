/** The one reader of files. Start at {@link io.curvepulse.connectors.file.SortedInput}. */
@NullMarked
package io.curvepulse.connectors.file;

import org.jspecify.annotations.NullMarked;
