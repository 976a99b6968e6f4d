/** The commands that run the job or feed it. */
@NullMarked
package io.curvepulse.cli.stream;

import org.jspecify.annotations.NullMarked;
