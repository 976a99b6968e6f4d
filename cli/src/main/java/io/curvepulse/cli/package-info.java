/** The command line. */
@NullMarked
package io.curvepulse.cli;

import org.jspecify.annotations.NullMarked;
