/** What one cell says: a number, a blank, a date or a time of day. */
@NullMarked
package io.curvepulse.connectors.file.cell;

import org.jspecify.annotations.NullMarked;
