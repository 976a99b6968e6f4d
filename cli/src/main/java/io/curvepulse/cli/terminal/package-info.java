/** Writing to people safely. */
@NullMarked
package io.curvepulse.cli.terminal;

import org.jspecify.annotations.NullMarked;
