/** A replay's way in from files, and its way out to a folder. */
@NullMarked
package io.curvepulse.cli.replay;

import org.jspecify.annotations.NullMarked;
