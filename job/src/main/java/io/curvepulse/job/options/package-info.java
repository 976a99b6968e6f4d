/** Every option that the job shares with the commands, declared once, and how a command line is read. */
@NullMarked
package io.curvepulse.job.options;

import org.jspecify.annotations.NullMarked;
