/** The options of every command that reads files, and the commands that need no Flink. */
@NullMarked
package io.curvepulse.cli.files;

import org.jspecify.annotations.NullMarked;
